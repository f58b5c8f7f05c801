package dev.rom.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns structs into plain maps, at any depth. */
final class PlainMaps {
    private PlainMaps() {}

    static Map<String, @Nullable Object> of(Struct row) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>(row.toMap());
        map.replaceAll((name, value) -> plain(value));
        return Collections.unmodifiableMap(map);
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Struct) {
            return list.stream().map(PlainMaps::plain).toList();
        }
        return value instanceof Struct struct ? of(struct) : value;
    }
}
