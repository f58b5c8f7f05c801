package dev.rom.core.schema;

import org.jspecify.annotations.Nullable;

/**
 * A column as the store has it.
 *
 * @param name the stored spelling
 * @param type its type
 * @param nullable whether it may hold null
 * @param fill what the store puts in when a write leaves the column out
 * @param maxLength the most characters of text that it holds, or 0 if it has no such limit
 * @param range the numbers that it holds, if it is known to hold fewer than its Java type
 */
public record Column(
        String name,
        StoredType type,
        boolean nullable,
        Fill fill,
        int maxLength,
        @Nullable NumberRange range) {
    /** Makes a column without a range. */
    public Column(String name, StoredType type, boolean nullable, Fill fill, int maxLength) {
        this(name, type, nullable, fill, maxLength, null);
    }

    /** Returns a nullable column without a default or a limit. */
    public static Column of(String name, StoredType type) {
        return new Column(name, type, true, Fill.NONE, 0);
    }

    /** What the store puts in a column that a write leaves out. */
    public enum Fill {
        /** Null. */
        NONE,
        /** A default value. */
        DEFAULT,
        /** A generated key: an identity, a sequence, an auto-increment. */
        GENERATED,
        /** A value computed from other columns. The column cannot be written. */
        COMPUTED
    }
}
