package dev.rom.core.spi;

/**
 * What a {@link Term.Call} does: one of the {@link Builtin} operators, or one that an adapter defines. An adapter
 * refuses those that it does not know. Implementations are immutable and have value equality.
 */
public interface Operator {
    /** Returns the operator's name, for messages. */
    String name();

    /** Tells whether the operator makes one value of many rows. */
    default boolean aggregates() {
        return false;
    }

    /**
     * A function of the store, called by name.
     *
     * @param name letters, digits, underscores and dots only
     * @param aggregates whether it makes one value of many rows
     */
    record Named(String name, boolean aggregates) implements Operator {}
}
