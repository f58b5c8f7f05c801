package dev.rom.transform;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions that change a row's keys or values but not its shape. */
final class Keys {

    private Keys() {}

    static Set<String> setOf(String... keys) {
        return new LinkedHashSet<>(List.of(keys));
    }

    static Set<String> someOf(String step, String... keys) {
        if (keys.length == 0) {
            throw new IllegalArgumentException(step + " needs at least one key to move.");
        }
        return setOf(keys);
    }

    static Map<String, @Nullable Object> rename(Map<String, @Nullable Object> row, UnaryOperator<String> names) {
        Row result = new Row();
        row.forEach((key, value) -> result.add(names.apply(key), value));
        return result.toMap();
    }

    static Map<String, @Nullable Object> mapKeys(Map<?, ?> map, Pipeline function) {
        Row result = new Row();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            Object key = function.applyAt(entry.getKey(), entry.getKey());
            if (!(key instanceof String name)) {
                throw new TransformException("a key must be text, but became " + Descriptions.typeOf(key))
                        .inKey(entry.getKey());
            }
            result.add(name, entry.getValue());
        }
        return result.toMap();
    }

    static Map<String, @Nullable Object> stringify(Map<?, ?> map) {
        Row result = new Row();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            result.add(String.valueOf(entry.getKey()), entry.getValue());
        }
        return result.toMap();
    }

    static Map<String, @Nullable Object> mapValues(Map<String, @Nullable Object> row, Pipeline function) {
        Map<String, @Nullable Object> result = new LinkedHashMap<>();
        row.forEach((key, value) -> result.put(key, function.applyAt(key, value)));
        return result;
    }

    static Map<String, @Nullable Object> mapValue(
            Map<String, @Nullable Object> row, String key, Pipeline.Action function) {
        Map<String, @Nullable Object> result = Row.copy(row);
        if (row.containsKey(key)) {
            result.put(key, Row.<@Nullable Object>at(key, () -> function.apply(row.get(key))));
        }
        return result;
    }

    static Map<String, @Nullable Object> copy(Map<String, @Nullable Object> row, String from, Set<String> targets) {
        Row result = new Row().addAll(row);
        if (row.containsKey(from)) {
            targets.forEach(target -> result.add(target, row.get(from)));
        }
        return result.toMap();
    }

    static Map<String, @Nullable Object> add(Map<String, @Nullable Object> row, Set<String> keys) {
        Map<String, @Nullable Object> result = Row.copy(row);
        keys.forEach(key -> result.putIfAbsent(key, null));
        return result;
    }

    static String strip(String key, String prefix) {
        return key.length() > prefix.length() && key.startsWith(prefix) ? key.substring(prefix.length()) : key;
    }
}
