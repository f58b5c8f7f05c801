package dev.rom.core.internal.write;

import dev.rom.core.Assignment;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.type.Generics;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Takes inputs apart into their keys and values. Unlike the built-in commands it refuses no key, so that a caller can
 * drop some, or follow them into associations. Serves one call, and is not thread-safe.
 */
public final class Entries {
    private final Map<Class<?>, List<Method>> accessors = new HashMap<>();
    private final Relation<?> relation;

    /** Takes the relation that the inputs are rows of. */
    public Entries(Relation<?> relation) {
        this.relation = relation;
    }

    /** Tells whether an input is a whole row, which may carry what only the store writes. */
    public static boolean isWholeRow(Object input) {
        return input instanceof Struct || input instanceof Record;
    }

    /** Tells whether the store makes up the attribute's value as a key. */
    public static boolean isGeneratedKey(Schema schema, Field field) {
        Column.Fill fill = field.column().fill();
        return fill == Column.Fill.GENERATED
                || (fill == Column.Fill.DEFAULT && schema.primaryKey().equals(List.of(field)));
    }

    /** Tells whether a value is what a record holds for a key that it does not have yet. */
    public static boolean isUnset(@Nullable Object key) {
        return key == null || (key instanceof Number number && number.doubleValue() == 0);
    }

    /** Returns what a whole row would write: no computed attribute, and no generated key that is unset or an update's. */
    public Map<String, @Nullable Object> writable(Object input, boolean keepKey) {
        Schema schema = relation.schema();
        Map<String, @Nullable Object> values = read(input);
        if (isWholeRow(input)) {
            for (Field field : schema.fields()) {
                if (field.column().fill() == Column.Fill.COMPUTED
                        || (isGeneratedKey(schema, field) && (!keepKey || isUnset(values.get(field.name()))))) {
                    values.remove(field.name());
                }
            }
        }
        return values;
    }

    /** Returns a new map of all entries: attributes under their own names, and other keys as they were given. */
    public Map<String, @Nullable Object> read(@Nullable Object input) {
        Schema schema = relation.schema();
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        if (input instanceof Struct struct) {
            struct.toMap().forEach((key, value) -> put(schema, values, key, value));
        } else if (input instanceof Map<?, ?> map) {
            map.forEach((key, value) -> put(schema, values, String.valueOf(key), value));
        } else if (input instanceof Assignment one) {
            put(schema, values, one.name(), one.value());
        } else if (input instanceof Collection<?> many && many.stream().allMatch(Assignment.class::isInstance)) {
            many.stream().map(Assignment.class::cast).forEach(one -> put(schema, values, one.name(), one.value()));
        } else if (input instanceof Record) {
            components(schema, input.getClass(), input, "", values);
        } else {
            throw new InvalidInputException("A row for relation '" + schema.relation()
                    + "' must be a Map, a Struct or a record, but is "
                    + (input == null ? "null" : "a " + input.getClass().getSimpleName()) + ".");
        }
        return values;
    }

    private void components(
            Schema schema, Class<?> type, @Nullable Object row, String prefix, Map<String, @Nullable Object> values) {
        for (Method accessor : accessors.computeIfAbsent(type, Entries::accessorsOf)) {
            String name = prefix.isEmpty() ? accessor.getName() : prefix + Names.snakeCase(accessor.getName());
            Object value = row == null ? null : unwrapped(ReflectionUtils.invokeMethod(accessor, row));
            Class<?> held = accessor.getReturnType() == Optional.class
                    ? Generics.raw(Generics.argument(accessor.getGenericReturnType()))
                    : accessor.getReturnType();
            if (held.isRecord() && isEmbedded(schema, name)) {
                components(schema, held, value, Names.snakeCase(name) + "_", values);
            } else {
                put(schema, values, name, value);
            }
        }
    }

    /** {@code author} beside {@code author_id} is an association, and {@code address} beside {@code address_city} not. */
    private boolean isEmbedded(Schema schema, String name) {
        String prefix = Names.snakeCase(name) + "_";
        return schema.find(name).isEmpty()
                && schema.fields().stream().anyMatch(field -> field.name().startsWith(prefix))
                && Names.find(relation.associations().keySet(), Function.identity(), name)
                        .isEmpty();
    }

    private static List<Method> accessorsOf(Class<?> type) {
        List<Method> methods = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getAccessor)
                .toList();
        methods.forEach(ReflectionUtils::makeAccessible);
        return methods;
    }

    private static void put(Schema schema, Map<String, @Nullable Object> values, String key, @Nullable Object value) {
        String name = schema.find(key).map(Field::name).orElse(key);
        if (values.containsKey(name)) {
            throw new InvalidInputException(
                    "The input for relation '" + schema.relation() + "' gives " + Suggestions.quote(name) + " twice.");
        }
        values.put(name, unwrapped(value));
    }

    private static @Nullable Object unwrapped(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }
}
