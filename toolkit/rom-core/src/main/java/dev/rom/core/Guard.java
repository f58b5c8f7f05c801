package dev.rom.core;

import dev.rom.core.schema.Schema;

/**
 * A plugin that keeps callers from rows that are not theirs. It sees a write after all other plugins, and
 * {@link Relation#without} lifts it only when given its very class.
 */
public interface Guard extends Plugin {
    /**
     * Lets a fragment in the store's own language stand in a statement on the relation, or refuses it by throwing: no
     * scope reaches inside it. Asked for each statement, on the caller's thread.
     */
    default void admitFragment(Schema schema, String text) {}
}
