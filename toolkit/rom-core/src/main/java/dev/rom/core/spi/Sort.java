package dev.rom.core.spi;

/**
 * One key of an order.
 *
 * @param term what is compared
 * @param descending whether the greatest comes first
 * @param nulls where nulls go, whatever the direction
 */
public record Sort(Term term, boolean descending, Nulls nulls) {
    /** Where nulls go. */
    public enum Nulls {
        /** Before all values. */
        FIRST,
        /** After all values. */
        LAST,
        /** The term is never null. */
        NONE
    }
}
