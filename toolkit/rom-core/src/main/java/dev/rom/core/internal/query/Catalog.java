package dev.rom.core.internal.query;

import dev.rom.core.internal.type.Types;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the relations of one container share.
 *
 * @param models the relations by name
 * @param structType the public class of a row, which this package does not know
 * @param structs makes such a row
 * @param maxDepth how deeply expressions and self-loading records may nest
 */
public record Catalog(
        Types types,
        PlanCache plans,
        Function<String, Model> models,
        Class<?> structType,
        BiFunction<Header, @Nullable Object[], Object> structs,
        int maxDepth) {
    /** Returns a relation by name. */
    public Model model(String name) {
        return models.apply(name);
    }
}
