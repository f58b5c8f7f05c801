package dev.rom.core.graph;

import dev.rom.core.Condition;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.internal.write.Values;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reaches many rows by their keys, in few statements. */
final class Batch {
    private static final int SINGLE_KEYS = 10_000;
    private static final int COMPOSITE_KEYS = 200;

    private Batch() {}

    /** Returns views that together hold the rows whose attributes have any of these values. */
    static List<Relation<?>> views(Relation<?> relation, List<String> names, List<Map<String, @Nullable Object>> keys) {
        int size = names.size() == 1 ? SINGLE_KEYS : COMPOSITE_KEYS;
        List<Relation<?>> views = new ArrayList<>();
        for (int from = 0; from < keys.size(); from += size) {
            List<Map<String, @Nullable Object>> chunk = keys.subList(from, Math.min(keys.size(), from + size));
            views.add(relation.where(
                    names.size() == 1
                            ? relation.attr(names.get(0))
                                    .in(chunk.stream()
                                            .map(key -> key.get(names.get(0)))
                                            .toList())
                            : Condition.anyOf(chunk.stream()
                                    .map(key -> Values.matching(relation, names, key::get))
                                    .toList())));
        }
        return views;
    }

    /** Reads the stored rows that have the same values of a key as any of the given ones. */
    static Map<List<Object>, Struct> find(
            Relation<?> relation, List<String> names, List<Map<String, @Nullable Object>> keys) {
        List<Struct> rows = new ArrayList<>();
        views(relation, names, keys).forEach(view -> rows.addAll(view.toList()));
        return byKey(relation.schema(), names, rows);
    }

    static Map<List<Object>, Struct> byKey(Schema schema, List<String> names, List<Struct> rows) {
        Map<List<Object>, Struct> found = new LinkedHashMap<>();
        for (Struct row : rows) {
            List<Object> key = Values.key(schema, names, row::get);
            if (key != null) {
                found.put(key, row);
            }
        }
        return found;
    }

    /** Reads what an association leads to from each of some stored rows, in their order. */
    static List<List<Struct>> associated(Relation<?> relation, Link link, List<Struct> rows) {
        return relation.combine(link.name()).load(rows).stream()
                .map(row -> {
                    Object value = row.get(link.name());
                    Collection<?> all =
                            value instanceof Collection<?> many ? many : value == null ? List.of() : List.of(value);
                    return all.stream().map(Struct.class::cast).toList();
                })
                .toList();
    }

    /** Returns some attributes with the values that a row of another relation has under other names. */
    static Map<String, @Nullable Object> renamed(
            Struct row, Schema source, List<String> from, Schema target, List<String> to) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (int i = 0; i < from.size(); i++) {
            values.put(
                    to.get(i),
                    Values.carried(source.field(from.get(i)), row.get(from.get(i)), target.field(to.get(i))));
        }
        return values;
    }

    static Map<String, @Nullable Object> nulls(List<String> names) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        names.forEach(name -> values.put(name, null));
        return values;
    }
}
