package dev.rom.core.memory;

import dev.rom.core.internal.evaluate.Values;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the rows of which any version, committed or not, has a key. */
final class Index {
    private final List<Integer> slots;
    /** Counts the versions of each row that have the key. */
    private final Map<Object, Map<Row, Integer>> entries = new HashMap<>();

    Index(List<Integer> slots) {
        this.slots = slots;
    }

    /** Returns null if any part of the key is null, since such a key equals no other. */
    @Nullable
    Object key(@Nullable Object @Nullable [] values) {
        return values == null ? null : Values.matchKey(slots.size(), part -> Heap.get(values, slots.get(part)));
    }

    Collection<Row> rows(@Nullable Object key) {
        return entries.getOrDefault(key, Map.of()).keySet();
    }

    void add(@Nullable Object @Nullable [] values) {
        Object key = key(values);
        if (values != null && key != null) {
            entries.computeIfAbsent(key, unseen -> new HashMap<>(2)).merge(Row.of(values), 1, Integer::sum);
        }
    }

    void remove(@Nullable Object @Nullable [] values) {
        Object key = key(values);
        if (values != null && key != null) {
            entries.computeIfPresent(key, (same, rows) -> {
                rows.computeIfPresent(Row.of(values), (row, versions) -> versions == 1 ? null : versions - 1);
                return rows.isEmpty() ? null : rows;
            });
        }
    }
}
