package dev.rom.core.plugin.internal;

import dev.rom.core.Relation;
import dev.rom.core.internal.write.AppliedPlugins;
import dev.rom.core.plugin.OptimisticLock;
import dev.rom.core.plugin.Timestamps;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Versions and timestamps, for which a null in an input counts as no value rather than as a change. */
public final class Stamps {
    private Stamps() {}

    /** Removes such nulls from an update's values. A timestamp that may be null can still be cleared. */
    public static void dropUnset(Relation<?> view, Map<String, @Nullable Object> values) {
        values.entrySet().removeIf(entry -> entry.getValue() == null && isStamp(view, entry.getKey()));
    }

    private static boolean isStamp(Relation<?> view, String name) {
        boolean nullable = view.schema().field(name).column().nullable();
        return AppliedPlugins.of(view).stream()
                        .filter(plugin ->
                                plugin instanceof OptimisticLock || (plugin instanceof Timestamps && !nullable))
                        .anyMatch(plugin -> plugin.mayFill(name))
                // The view may have lifted that plugin.
                && view.commands().mayFill(name);
    }
}
