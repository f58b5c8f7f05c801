package dev.rom.core.internal.mapping;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A result with the stored value of its key: one value, or an {@code Object[]} of several.
 *
 * @param rank its place in an order that the store has not applied, or else 0
 */
public record Keyed(@Nullable Object key, @Nullable Object value, long rank) {
    private static final MethodHandle NEW = Handles.find(lookup -> lookup.findConstructor(
            Keyed.class, MethodType.methodType(void.class, Object.class, Object.class, long.class)));

    /** Returns the mapping that pairs a value with positions of its row, and with its rank if it has one. */
    public static Mapping mapping(List<Integer> cells, Mapping value, @Nullable Mapping rank) {
        List<Mapping> parts = cells.stream().<Mapping>map(Mapping.Cell::raw).toList();
        Mapping key = parts.size() == 1 ? parts.get(0) : new Mapping.Pack(several -> several, parts);
        return rank == null
                ? new Mapping.Apply(MethodHandles.insertArguments(NEW, 2, 0L), List.of(key, value))
                : new Mapping.Apply(NEW, List.of(key, value, rank));
    }

    /** Returns the key's parts. */
    public @Nullable Object[] parts() {
        return key instanceof Object[] several ? several : new @Nullable Object[] {key};
    }
}
