package dev.rom.core.internal.write;

import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.ConversionException;
import dev.rom.core.internal.run.Keys;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.JsonText;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compares attributes' values as the store would hold them, so that 1 is 1L and 1.50 is 1.5. */
public final class Values {
    private Values() {}

    /** Tells whether writing one value over another would change nothing. */
    public static boolean same(Schema schema, String name, @Nullable Object stored, @Nullable Object given) {
        if (stored == null || given == null) {
            return stored == null && given == null;
        }
        return !(given instanceof Expression<?>) && normal(schema, name, stored).equals(normal(schema, name, given));
    }

    /** Returns those of the values that a stored row lacks, or has otherwise. */
    public static Map<String, @Nullable Object> diff(
            Schema schema, Struct stored, Map<String, @Nullable Object> values) {
        Map<String, @Nullable Object> changed = new LinkedHashMap<>(values);
        changed.entrySet()
                .removeIf(entry -> stored.has(entry.getKey())
                        && same(schema, entry.getKey(), stored.get(entry.getKey()), entry.getValue()));
        return changed;
    }

    /** Returns a value with the equality of a row's key, or null if the key has no part or lacks one. */
    public static @Nullable List<Object> key(
            Schema schema, List<String> names, Function<String, @Nullable Object> row) {
        List<Object> parts = new ArrayList<>(names.size());
        for (String name : names) {
            Object value = row.apply(name);
            if (value == null) {
                return null;
            }
            parts.add(normal(schema, name, value));
        }
        return parts.isEmpty() ? null : parts;
    }

    /** Returns a key's value for the attribute at the other end of an association, which may convert otherwise. */
    public static @Nullable Object carried(Field from, @Nullable Object value, Field to) {
        ValueType source = from.type();
        ValueType target = to.type();
        if (!source.javaType().isInstance(value) || source.javaType() == target.javaType()) {
            return value;
        }
        Object stored = Conversions.key(
                Objects.requireNonNull(source.toStored(value)), target.stored().javaType());
        return stored == null ? value : target.fromStored(stored);
    }

    /** Returns the names of the primary key's attributes. */
    public static List<String> primaryKey(Schema schema) {
        return schema.primaryKey().stream().map(Field::name).toList();
    }

    /** Returns the condition that a row has the values of another. */
    public static Condition matching(Relation<?> relation, List<String> names, Function<String, @Nullable Object> row) {
        return Condition.allOf(names.stream()
                .map(name -> relation.attr(name).eq(row.apply(name)))
                .toList());
    }

    /** Returns a view that selects every attribute, whatever it selected before, and reads no replica. */
    public static Relation<?> complete(Relation<?> view) {
        return view.fromPrimary()
                .select(view.schema().fields().stream().map(Field::name).toArray(String[]::new));
    }

    /** Returns the view of one row, which keeps the view's conditions. Without a primary key that is the view itself. */
    public static Relation<?> narrowed(Relation<?> view, Struct row) {
        List<String> key = primaryKey(view.schema());
        return key.isEmpty()
                ? view
                : view.offset(0).byPk(key.stream().map(row::get).toList());
    }

    private static Object normal(Schema schema, String name, Object value) {
        ValueType type = schema.field(name).type();
        try {
            Object stored = Objects.requireNonNull(type.toStored(value));
            // The text of a document depends on the order of its keys.
            return stored instanceof JsonText
                    ? Objects.requireNonNullElse(type.fromStored(stored), stored)
                    : Keys.normal(stored);
        } catch (ConversionException unfit) {
            throw ConversionException.ofInput(
                    "Cannot use a value for attribute '" + name + "' of relation '" + schema.relation() + "': "
                            + unfit.getMessage() + ".",
                    unfit.getCause());
        }
    }
}
