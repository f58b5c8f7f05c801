package dev.rom.core;

import dev.rom.core.schema.Schema;

/**
 * Takes part in every read and write of a relation, however it is reached. A relation lists its own in
 * {@code plugins()}; the container's apply to all that they choose. Implementations are thread-safe.
 */
public interface Plugin {
    /** Tells whether a plugin of the container concerns a relation. */
    default boolean appliesTo(Schema schema) {
        return true;
    }

    /** Checks a relation while the container starts, and throws a {@code DataAccessException} that says what it lacks. */
    default void verify(Schema schema) {}

    /**
     * Returns what the relation's rows are restricted to: as the root of a query, joined, in a subquery, combined,
     * updated, deleted or upserted. Asked for each statement, on the caller's thread.
     */
    default Condition scope(Relation<?> relation) {
        return Condition.absent();
    }

    /** Passes a write on, changed or not, or refuses it by throwing. Returns the number of rows written. */
    default long write(Write write, Chain next) {
        return next.proceed(write);
    }

    /**
     * Tells whether {@link #write} and the write itself must share a transaction. One that passes a write on once,
     * and afterwards fails only if nothing was written, saves that cost by answering false.
     */
    default boolean needsTransaction() {
        return true;
    }

    /**
     * Tells whether {@link #write} may give an attribute its value in a create. A changeset then leaves it to the store
     * to find that attribute missing.
     */
    default boolean mayFill(String attribute) {
        return true;
    }

    /** The remaining plugins, and then the store. */
    @FunctionalInterface
    interface Chain {
        /** Performs a write, and returns the number of rows written. */
        long proceed(Write write);
    }
}
