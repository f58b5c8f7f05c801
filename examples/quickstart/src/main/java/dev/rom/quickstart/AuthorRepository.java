package dev.rom.quickstart;

import dev.rom.core.RomRepository;
import java.util.List;

/** Reads and writes authors. */
// example: quickstart-repository
public class AuthorRepository extends RomRepository<Users, Author> {
    public AuthorRepository(Users users) {
        super(users, Author.class);
    }

    public List<Author> adults() {
        return root().adults().mapTo(Author.class).toList();
    }
}
// end example
