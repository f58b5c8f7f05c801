package dev.rom.transform;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions that descend through maps and lists, each to a limited depth. */
final class Deep {

    private final int limit;

    Deep(int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("A depth limit must be at least 1, but is " + limit + ".");
        }
        this.limit = limit;
    }

    Deep() {
        this(Limits.maxDepth());
    }

    /** Applies {@code visit} to every map and list, the outer before the inner. */
    @Nullable
    Object walk(@Nullable Object value, Pipeline.Action visit) {
        return walk(value, visit, 1);
    }

    private @Nullable Object walk(@Nullable Object value, Pipeline.Action visit, int depth) {
        if (!(value instanceof Map<?, ?> || value instanceof List<?>)) {
            return value;
        }
        Limits.checkData(depth, limit);
        Object visited = visit.apply(value);
        if (visited instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> result = new LinkedHashMap<>();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                Object key = entry.getKey();
                result.put(key, Row.<@Nullable Object>at(key, () -> walk(entry.getValue(), visit, depth + 1)));
            }
            return result;
        }
        return visited instanceof List<?> ? Items.map(visited, item -> walk(item, visit, depth + 1)) : visited;
    }

    @Nullable
    Object renameKeys(Map<?, ?> map, UnaryOperator<String> names) {
        return walk(map, value -> value instanceof Map<?, ?> inner ? Keys.rename(Keys.stringify(inner), names) : value);
    }

    Map<@Nullable Object, @Nullable Object> merge(Map<?, ?> left, Map<?, ?> right, int depth) {
        Limits.checkData(depth, limit);
        Map<@Nullable Object, @Nullable Object> result = new LinkedHashMap<>(left);
        for (Map.Entry<?, ?> entry : right.entrySet()) {
            Object key = entry.getKey();
            if (result.get(key) instanceof Map<?, ?> ours && entry.getValue() instanceof Map<?, ?> theirs) {
                result.put(key, Row.at(key, () -> merge(ours, theirs, depth + 1)));
            } else {
                // A copy, so that changing one result cannot change the next.
                result.put(key, walk(entry.getValue(), value -> value, depth + 1));
            }
        }
        return result;
    }

    /** Calls the suppliers at or below the keys, or everywhere if there are no keys. */
    @Nullable
    Object evaluate(@Nullable Object value, Set<String> keys, int depth) {
        if (value instanceof Supplier<?> supplier) {
            return keys.isEmpty() ? supplier.get() : value;
        }
        if (value instanceof List<?>) {
            Limits.checkData(depth, limit);
            return Items.map(value, item -> evaluate(item, keys, depth + 1));
        }
        if (!(value instanceof Map<?, ?> map)) {
            return value;
        }
        Limits.checkData(depth, limit);
        Map<@Nullable Object, @Nullable Object> result = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            Object key = entry.getKey();
            Set<String> below = key instanceof String name && keys.contains(name) ? Set.of() : keys;
            result.put(key, Row.<@Nullable Object>at(key, () -> evaluate(entry.getValue(), below, depth + 1)));
        }
        return result;
    }
}
