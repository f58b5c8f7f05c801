package dev.rom.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The functions that move values between a row and the rows inside it. */
final class Nesting {

    private Nesting() {}

    static Map<String, @Nullable Object> nest(Map<String, @Nullable Object> row, String root, Set<String> keys) {
        Row nested = new Row();
        Object existing = keys.contains(root) ? null : row.get(root);
        if (existing != null) {
            nested.addAll(Row.at(root, () -> Row.read(existing)));
        }
        Row.at(root, () -> nested.addAll(Row.filter(row, keys::contains)));
        Map<String, @Nullable Object> result = Row.filter(row, key -> !keys.contains(key));
        result.put(root, nested.toMap());
        return result;
    }

    /** Lifts the keys, or all if there are none, into the place of the root. */
    static Map<String, @Nullable Object> unwrap(
            Map<String, @Nullable Object> row, String root, Set<String> keys, String prefix) {
        Row result = new Row();
        row.forEach((key, value) -> {
            if (!key.equals(root) || value == null) {
                result.add(key, value);
                return;
            }
            Row rest = new Row();
            Row.at(root, () -> Row.read(value)).forEach((inner, innerValue) -> {
                if (keys.isEmpty() || keys.contains(inner)) {
                    result.add(prefix + inner, innerValue);
                } else {
                    rest.add(inner, innerValue);
                }
            });
            if (!rest.toMap().isEmpty()) {
                result.add(root, rest.toMap());
            }
        });
        return result.toMap();
    }

    /** One row for each child; or, given keys, for each distinct value of those keys among the children. */
    static List<Map<String, @Nullable Object>> split(Map<String, @Nullable Object> row, String root, Set<String> keys) {
        Map<String, @Nullable Object> parent = Row.filter(row, key -> !key.equals(root));
        List<Map<String, @Nullable Object>> children = Row.at(root, () -> Items.rows(row.get(root)));
        List<Map<String, @Nullable Object>> result = new ArrayList<>();
        if (children.isEmpty()) {
            result.add(parent);
        }
        boolean partial = !keys.isEmpty() && children.stream().anyMatch(child -> !keys.containsAll(child.keySet()));
        for (Map<String, @Nullable Object> child :
                partial ? group(children, root, key -> !keys.contains(key)) : children) {
            result.add(new Row().addAll(parent).addAll(child).toMap());
        }
        return result;
    }

    static List<Map<String, @Nullable Object>> ungroup(@Nullable Object rows, String root, Set<String> keys) {
        List<Map<String, @Nullable Object>> result = new ArrayList<>();
        Items.forEach(rows, row -> result.addAll(split(Row.read(row), root, keys)));
        return result;
    }

    static List<Map<String, @Nullable Object>> group(@Nullable Object rows, String root, Predicate<String> moved) {
        List<Map<String, @Nullable Object>> result = new ArrayList<>();
        Map<MatchKey, List<Map<String, @Nullable Object>>> groups = new HashMap<>();
        Items.forEach(rows, item -> {
            Map<String, @Nullable Object> row = Row.read(item);
            Map<String, @Nullable Object> parent = Row.filter(row, key -> !moved.test(key) && !key.equals(root));
            List<Map<String, @Nullable Object>> children = groups.computeIfAbsent(MatchKey.of(parent), unused -> {
                List<Map<String, @Nullable Object>> fresh = new ArrayList<>();
                parent.put(root, fresh);
                result.add(parent);
                return fresh;
            });
            Object existing = moved.test(root) ? null : row.get(root);
            Row.at(root, () -> children.addAll(childrenOf(Row.filter(row, moved), Items.rows(existing))));
        });
        return result;
    }

    /** A row that is grouped already hands the moved keys to each child it has, which undoes a partial split. */
    private static List<Map<String, @Nullable Object>> childrenOf(
            Map<String, @Nullable Object> moved, List<Map<String, @Nullable Object>> existing) {
        List<Map<String, @Nullable Object>> result = new ArrayList<>();
        existing.forEach(
                child -> result.add(new Row().addAll(moved).addAll(child).toMap()));
        if (existing.isEmpty() && !Row.isBlank(moved)) {
            result.add(moved);
        }
        return result;
    }
}
