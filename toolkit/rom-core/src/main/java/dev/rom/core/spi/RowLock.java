package dev.rom.core.spi;

/**
 * A lock on the rows that a query reads from its first source, held until the transaction ends.
 *
 * @param shared true if others may still take a shared lock
 * @param whenHeld what happens at a row that another transaction has locked
 */
public record RowLock(boolean shared, WhenHeld whenHeld) {
    /** What happens at a row that another transaction has locked. */
    public enum WhenHeld {
        /** Wait for it. */
        WAIT,
        /** Fail at once. */
        FAIL,
        /** Leave the row out. */
        SKIP
    }
}
