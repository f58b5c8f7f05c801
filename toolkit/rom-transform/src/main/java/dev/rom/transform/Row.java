package dev.rom.transform;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A row under construction. It refuses to overwrite a key by accident, so that no value is lost unnoticed. */
final class Row {

    private final Map<String, @Nullable Object> entries = new LinkedHashMap<>();

    /** The value as a row, which must not be changed. */
    @SuppressWarnings("unchecked") // Every key is checked.
    static Map<String, @Nullable Object> read(@Nullable Object value) {
        Map<?, ?> map = anyMap(value);
        for (Object key : map.keySet()) {
            if (!(key instanceof String)) {
                throw new TransformException("expected text keys, but one is " + Descriptions.typeOf(key)
                        + ". Start with stringifyKeys or deepStringifyKeys");
            }
        }
        return (Map<String, @Nullable Object>) map;
    }

    static Map<?, ?> anyMap(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw new TransformException("expected a map, but got " + Descriptions.typeOf(value));
    }

    static Map<String, @Nullable Object> copy(Map<String, @Nullable Object> row) {
        return new LinkedHashMap<>(row);
    }

    static @Nullable Object require(Map<String, @Nullable Object> row, String key) {
        Object value = row.get(key);
        if (value == null && !row.containsKey(key)) {
            throw missing(row, key);
        }
        return value;
    }

    static TransformException missing(Map<String, @Nullable Object> row, String key) {
        return new TransformException("the row has no such key." + Names.suggestion(key, row.keySet()) + " Keys: "
                        + Descriptions.shorten(row.keySet().toString(), 500))
                .inKey(key);
    }

    static Map<String, @Nullable Object> filter(Map<String, @Nullable Object> row, Predicate<String> wanted) {
        Map<String, @Nullable Object> result = new LinkedHashMap<>();
        row.forEach((key, value) -> {
            if (wanted.test(key)) {
                result.put(key, value);
            }
        });
        return result;
    }

    /** Whether a row is what an outer join gives for no match. */
    static boolean isBlank(Map<String, @Nullable Object> row) {
        for (Object value : row.values()) {
            if (value != null) {
                return false;
            }
        }
        return true;
    }

    /** Runs work on the value of a key, which a failure will name. */
    static <T extends @Nullable Object> T at(@Nullable Object key, Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            throw TransformException.from(e).inKey(key);
        }
    }

    Row add(String key, @Nullable Object value) {
        int before = entries.size();
        entries.put(key, value);
        if (entries.size() == before) {
            throw new TransformException("two values would share this key. Rename or reject one first").inKey(key);
        }
        return this;
    }

    Row addAll(Map<String, @Nullable Object> row) {
        row.forEach(this::add);
        return this;
    }

    Map<String, @Nullable Object> toMap() {
        return entries;
    }
}
