package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Schema;

/**
 * Takes part in every read and write of a relation, however it is reached. A relation lists its own in
 * {@code plugins()}; the container's apply to all that they choose. Implementations are thread-safe.
 *
 * @see Guard
 */
public interface Plugin {
    /** Tells whether a plugin of the container concerns a relation. */
    default boolean appliesTo(Schema schema) {
        return true;
    }

    /**
     * Checks a relation while the container starts, and throws a {@code DataAccessException} that says what it lacks.
     * It may look at the container's other relations, and must not query.
     */
    default void verify(Relation<?> relation) {}

    /**
     * Returns what the relation's rows are restricted to: as the root of a query, joined, in a subquery, combined,
     * updated, deleted or upserted. Asked for each statement, on the caller's thread.
     */
    default Condition scope(Relation<?> relation) {
        return Condition.absent();
    }

    /**
     * Is asked before a whole statement in the store's own language, such as a SQL file's, runs on a relation. Neither
     * {@link #scope} nor {@link #write} reaches into one, so by default a plugin that has a scope refuses it by throwing.
     *
     * @param statement how messages name it
     */
    default void admitNative(Relation<?> relation, String statement) {
        if (!scope(relation).isAbsent()) {
            String plugin =
                    getClass().getSimpleName().isEmpty() ? "Plugin" : getClass().getSimpleName();
            throw new UsageException("The scope of " + plugin + " cannot reach into " + statement
                    + ". Write its condition into the statement, and say so with without(" + plugin + ".class).");
        }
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
