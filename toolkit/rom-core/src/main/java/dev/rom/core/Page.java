package dev.rom.core;

import java.util.List;
import java.util.OptionalInt;

/**
 * One numbered page of rows.
 *
 * @param items the rows
 * @param number the page's number, from 1
 * @param size the most rows that a page has
 * @param total the number of rows on all pages
 * @param <T> a row
 */
public record Page<T>(List<T> items, int number, int size, long total) {
    /** Returns the number of pages; 0 if there are no rows. */
    public long pageCount() {
        return total == 0 ? 0 : (total - 1) / size + 1;
    }

    /** Returns the next page's number, unless this is the last. */
    public OptionalInt next() {
        return number < pageCount() ? OptionalInt.of(number + 1) : OptionalInt.empty();
    }

    /** Returns the previous page's number, unless this is the first. */
    public OptionalInt previous() {
        return number > 1 ? OptionalInt.of(number - 1) : OptionalInt.empty();
    }
}
