package dev.rom.core.memory;

import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.StoredType;
import dev.rom.core.schema.Table;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * What a {@link MemoryGateway} is told about a dataset. It adds to what relations declare; where both give a type,
 * the relation's counts. Each name is a column's, in any spelling.
 */
public final class MemoryDataset {
    private final Map<String, Class<?>> columns = new LinkedHashMap<>();
    private final Map<String, Supplier<?>> defaults = new LinkedHashMap<>();
    private final Set<String> required = new LinkedHashSet<>();
    private final List<Constraint> uniqueKeys = new ArrayList<>();
    private List<String> primaryKey = List.of();
    private boolean keyless;

    MemoryDataset() {}

    /** Adds a column. Its type may be any that an attribute can have; a primitive type makes it required. */
    public MemoryDataset column(String name, Class<?> type) {
        columns.put(Names.snakeCase(name), ClassUtils.resolvePrimitiveIfNecessary(type));
        return type.isPrimitive() ? required(name) : this;
    }

    /** Adds a column for each component of a record that is a single value: text, a number, a time, an enum. */
    public MemoryDataset columnsOf(Class<? extends Record> type) {
        for (RecordComponent component : type.getRecordComponents()) {
            Class<?> held = component.getType() == Optional.class
                    ? ResolvableType.forType(component.getGenericType())
                            .getGeneric()
                            .toClass()
                    : component.getType();
            if (held.isEnum() || Conversions.isBasic(ClassUtils.resolvePrimitiveIfNecessary(held))) {
                column(component.getName(), held);
            }
        }
        return this;
    }

    /** Gives a column the value that it takes when an insert leaves it out. */
    public MemoryDataset defaultValue(String name, Object value) {
        return defaultFrom(name, () -> value);
    }

    /** As {@link #defaultValue}, for a value that is made for each row, such as the time. */
    public MemoryDataset defaultFrom(String name, Supplier<?> values) {
        defaults.put(Names.snakeCase(name), values);
        return this;
    }

    /** Says that each of the columns is never null. */
    public MemoryDataset required(String... names) {
        required.addAll(normal(names));
        return this;
    }

    /** Adds a unique key of one or several columns. */
    public MemoryDataset unique(String... names) {
        uniqueKeys.add(new Constraint("", normal(names)));
        return this;
    }

    /** Names the primary key, if it is not {@code id}. With no names the dataset has none, like a view. */
    public MemoryDataset primaryKey(String... names) {
        primaryKey = normal(names);
        keyless = names.length == 0;
        return this;
    }

    Map<String, Supplier<?>> defaults() {
        return Map.copyOf(defaults);
    }

    /** A column that is only referred to has no type here: a relation must declare it. */
    Table describe(DatasetName name) {
        Set<String> names = new LinkedHashSet<>(columns.keySet());
        names.addAll(defaults.keySet());
        names.addAll(required);
        names.addAll(primaryKey);
        uniqueKeys.forEach(key -> names.addAll(key.columns()));
        List<Column> described = names.stream()
                .map(column -> new Column(
                        column,
                        StoredType.of(columns.getOrDefault(column, Void.class)),
                        !required.contains(column),
                        defaults.containsKey(column) ? Column.Fill.DEFAULT : Column.Fill.NONE,
                        0))
                .toList();
        return new Table(
                name, keyless, described, new Constraint("", primaryKey), uniqueKeys, List.of(), List.of(), List.of());
    }

    private static List<String> normal(String[] names) {
        return Arrays.stream(names).map(Names::snakeCase).toList();
    }
}
