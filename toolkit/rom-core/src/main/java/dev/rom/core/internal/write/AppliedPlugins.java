package dev.rom.core.internal.write;

import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import java.util.List;
import java.util.Map;

/** The plugins of a container's relations, by relation name. The container keeps it among its collaborators. */
public record AppliedPlugins(Map<String, List<Plugin>> byRelation) {
    /** Returns all plugins of a relation, also those that a view of it has lifted. */
    public static List<Plugin> of(Relation<?> relation) {
        return relation.container()
                .collaborator(AppliedPlugins.class, () -> new AppliedPlugins(Map.of()))
                .byRelation
                .getOrDefault(relation.schema().relation(), List.of());
    }
}
