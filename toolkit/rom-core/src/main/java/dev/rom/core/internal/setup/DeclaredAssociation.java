package dev.rom.core.internal.setup;

import java.util.List;

/** An association as its relation class declares it. An empty list is something left open. */
public record DeclaredAssociation(
        String name,
        Kind kind,
        Class<?> target,
        List<String> foreignKey,
        List<String> references,
        List<String> targetKey,
        List<Class<?>> through,
        List<String> path,
        boolean hasLoader) {
    /** Which side refers to which, and to how many. */
    public enum Kind {
        /** The owner refers to the target. */
        BELONGS_TO,
        /** One target refers to the owner. */
        HAS_ONE,
        /** Many targets refer to the owner. */
        HAS_MANY
    }

    boolean isDirect() {
        return through.isEmpty() && path.isEmpty();
    }
}
