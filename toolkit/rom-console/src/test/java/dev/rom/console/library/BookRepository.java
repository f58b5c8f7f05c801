package dev.rom.console.library;

import dev.rom.core.RomRepository;

public class BookRepository extends RomRepository<Books, Book> {
    public BookRepository(Books books) {
        super(books, Book.class);
    }
}
