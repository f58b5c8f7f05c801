package dev.rom.redis.internal;

import java.util.List;

/**
 * A sorted set whose entries are some values of a row followed by its id. The primary index has the id alone.
 *
 * @param key its key, without the dataset's prefix
 * @param own the positions of the values before the id
 * @param columns the positions of all values in an entry, those of the id included
 */
record Index(String key, List<Integer> own, List<Integer> columns, boolean unique) {
    boolean isPrimary() {
        return own.isEmpty();
    }

    /** Returns the positions that a unique index keeps distinct. */
    List<Integer> identity() {
        return isPrimary() ? columns : own;
    }
}
