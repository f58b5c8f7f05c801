package dev.rom.core.internal.mapping;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result with the stored value of its key: one value, or an {@code Object[]} of several. */
public record Keyed(@Nullable Object key, @Nullable Object value) {
    private static final MethodHandle NEW = Handles.find(lookup ->
            lookup.findConstructor(Keyed.class, MethodType.methodType(void.class, Object.class, Object.class)));

    /** Returns the mapping that pairs a value with positions of its row. */
    public static Mapping mapping(List<Integer> cells, Mapping value) {
        List<Mapping> parts = cells.stream().<Mapping>map(Mapping.Cell::raw).toList();
        return new Mapping.Apply(
                NEW, List.of(parts.size() == 1 ? parts.get(0) : new Mapping.Pack(key -> key, parts), value));
    }

    /** Returns the key's parts. */
    public @Nullable Object[] parts() {
        return key instanceof Object[] several ? several : new @Nullable Object[] {key};
    }
}
