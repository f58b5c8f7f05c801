package dev.rom.core.memory;

import dev.rom.core.error.ConversionException;
import dev.rom.core.internal.evaluate.Values;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Change;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one dataset, with the columns and keys of all relations on it. All but {@link #slot} is guarded by
 * {@link Locks}. Stored values are never changed: a write adds a version.
 */
final class Heap {
    private final Map<String, Supplier<?>> defaults;
    private final Map<String, Integer> slots = new ConcurrentHashMap<>();
    private final AtomicInteger lastSlot = new AtomicInteger();
    private final Map<Integer, Field> fields = new LinkedHashMap<>();
    private final Map<List<Integer>, Constraint> uniqueKeys = new LinkedHashMap<>();
    private final Map<List<Integer>, Index> indexes = new HashMap<>();
    private final Map<Integer, Long> sequences = new HashMap<>();
    private final Set<Row> rows = new LinkedHashSet<>();
    private long inserted;

    Heap(Map<String, Supplier<?>> defaults) {
        this.defaults = defaults;
    }

    /** A row that is older than a column is too short for it. */
    static @Nullable Object get(@Nullable Object @Nullable [] values, int slot) {
        return values == null || slot >= values.length ? null : values[slot];
    }

    int slot(Field field) {
        return slots.computeIfAbsent(Names.snakeCase(field.column().name()), unseen -> lastSlot.incrementAndGet());
    }

    List<Integer> slots(List<Field> key) {
        return key.stream().map(this::slot).toList();
    }

    void learn(Schema schema) {
        for (Field field : schema.fields()) {
            fields.merge(slot(field), field, (known, other) -> rules(other) > rules(known) ? other : known);
        }
        for (Constraint key : schema.uniqueKeys()) {
            uniqueKeys.putIfAbsent(
                    slots(key.columns().stream().map(schema::field).toList()), key);
        }
    }

    Map<List<Integer>, Constraint> uniqueKeys() {
        return uniqueKeys;
    }

    Map<Integer, Field> fields() {
        return fields;
    }

    /** Returns the values of a row that is not stored yet, all absent. */
    @Nullable
    Object[] blank() {
        @Nullable Object[] values = new Object[lastSlot.get() + 1];
        Arrays.fill(values, Change.Absent.VALUE);
        values[0] = new Row(this, inserted++);
        return values;
    }

    @Nullable
    Object[] copy(@Nullable Object[] values) {
        return Arrays.copyOf(values, lastSlot.get() + 1);
    }

    /** Returns what an absent value becomes. */
    @Nullable
    Object fill(int slot) {
        Field field = fields.get(slot);
        if (field == null || field.column().fill() == Column.Fill.NONE) {
            return null;
        }
        Supplier<?> given = defaults.get(Names.snakeCase(field.column().name()));
        if (given != null) {
            return defaultOf(field, given.get());
        }
        Class<?> type = field.type().stored().javaType();
        if (Conversions.isNumber(type)) {
            return Values.cast(sequences.merge(slot, 1L, Long::sum), type);
        }
        return type == UUID.class || type == String.class ? Values.cast(UUID.randomUUID(), type) : null;
    }

    /** Keeps generated keys beyond one that was given. */
    void reserve(int slot, @Nullable Object value) {
        Field field = fields.get(slot);
        if (value instanceof Number number && field != null && field.column().fill() == Column.Fill.GENERATED) {
            sequences.merge(slot, Math.max(0, number.longValue()), Math::max);
        }
    }

    List<@Nullable Object[]> scan(Work work) {
        return seen(rows, work);
    }

    /** Returns, in the order of insertion, the rows that have one of the keys. */
    List<@Nullable Object[]> lookUp(List<Integer> columns, Set<Object> keys, Work work) {
        Index index = index(columns);
        List<@Nullable Object[]> found = new ArrayList<>();
        for (Object key : keys) {
            for (@Nullable Object[] values : seen(index.rows(key), work)) {
                if (key.equals(index.key(values))) {
                    found.add(values);
                }
            }
        }
        found.sort(Comparator.comparingLong(values -> Row.of(values).number));
        return found;
    }

    /** Returns an index, which is built when it is first wanted and kept up from then on. */
    Index index(List<Integer> columns) {
        return indexes.computeIfAbsent(columns, unseen -> {
            Index index = new Index(columns);
            for (Row row : rows) {
                index.add(row.committed);
                row.pending.forEach(index::add);
            }
            return index;
        });
    }

    void push(Row row, @Nullable Object @Nullable [] values) {
        rows.add(row);
        row.pending.add(values);
        indexes.values().forEach(index -> index.add(values));
    }

    void pop(Row row) {
        forget(row.pending.remove(row.pending.size() - 1));
        dropIfGone(row);
    }

    void commit(Row row) {
        for (@Nullable Object @Nullable [] values : row.pending) {
            forget(row.committed);
            row.committed = values;
        }
        row.pending.clear();
        dropIfGone(row);
    }

    void clear() {
        rows.clear();
        indexes.clear();
        sequences.clear();
    }

    private void forget(@Nullable Object @Nullable [] values) {
        indexes.values().forEach(index -> index.remove(values));
    }

    private void dropIfGone(Row row) {
        if (row.committed == null && row.pending.isEmpty()) {
            rows.remove(row);
        }
    }

    private static List<@Nullable Object[]> seen(Collection<Row> rows, Work work) {
        List<@Nullable Object[]> seen = new ArrayList<>(rows.size());
        for (Row row : rows) {
            @Nullable Object[] values = row.seenBy(work);
            if (values != null) {
                seen.add(values);
            }
        }
        return seen;
    }

    private static @Nullable Object defaultOf(Field field, @Nullable Object value) {
        try {
            return field.type().toStored(value);
        } catch (ConversionException unfit) {
            throw new ConversionException(
                    "The default of column '" + field.column().name() + "' does not fit: " + unfit.getMessage(), unfit);
        }
    }

    /** Of two relations' views of a column, the one that says more counts. */
    private static int rules(Field field) {
        return (field.column().fill() == Column.Fill.NONE ? 0 : 2)
                + (field.column().nullable() ? 0 : 1);
    }
}
