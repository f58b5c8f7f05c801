package dev.rom.sql.internal.named;

import dev.rom.core.Expression;
import dev.rom.core.Rows;
import dev.rom.core.Struct;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reads the values of a query's parameters from a map, a struct or a record. */
final class Parameters {
    private Parameters() {}

    /** Returns a value for each parameter: null, a single value, or a list without nulls. */
    static Map<String, @Nullable Object> read(Object given, Set<String> wanted, String query) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        entries(given, query).forEach((key, value) -> {
            String name = wanted.contains(key)
                    ? key
                    : Names.find(wanted, known -> known, key)
                            .orElseThrow(() -> new UsageException("There is no parameter " + Suggestions.quote(key)
                                    + " in " + query + "." + Suggestions.among(key, "Parameters", wanted)));
            if (values.containsKey(name)) {
                throw new UsageException("Parameter '" + name + "' of " + query + " is given twice, in two spellings.");
            }
            values.put(name, value(value, name, query));
        });
        if (values.size() < wanted.size()) {
            List<String> missing =
                    wanted.stream().filter(name -> !values.containsKey(name)).toList();
            throw new UsageException("No value is given for :" + String.join(", :", missing) + " of " + query
                    + ". Give each parameter a value, which may be null.");
        }
        return values;
    }

    private static Map<String, @Nullable Object> entries(Object given, String query) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        if (given instanceof Map<?, ?> map) {
            map.forEach((key, value) -> entries.put(String.valueOf(key), value));
        } else if (given instanceof Struct struct) {
            entries.putAll(struct.toMap());
        } else if (given instanceof Record) {
            for (RecordComponent component : given.getClass().getRecordComponents()) {
                Method accessor = component.getAccessor();
                ReflectionUtils.makeAccessible(accessor);
                entries.put(component.getName(), ReflectionUtils.invokeMethod(accessor, given));
            }
        } else {
            throw new UsageException("The parameters of " + query + " must be a map, a struct or a record, but are "
                    + ClassUtils.getDescriptiveType(given) + ". Name each value, as in Map.of(\"id\", 1).");
        }
        return entries;
    }

    private static @Nullable Object value(@Nullable Object given, String name, String query) {
        Object value = given instanceof Optional<?> optional ? optional.orElse(null) : given;
        if (value instanceof Expression<?> || value instanceof Rows<?>) {
            throw new UsageException("Parameter '" + name + "' of " + query + " is given a part of a query, but only"
                    + " values can be bound. Refine the result with where(...) instead.");
        }
        List<@Nullable Object> elements;
        if (value instanceof Collection<?> collection) {
            elements = new ArrayList<>(collection);
        } else if (value != null && value.getClass().isArray() && !(value instanceof byte[])) {
            elements = new ArrayList<>();
            for (int i = 0; i < Array.getLength(value); i++) {
                elements.add(Array.get(value, i));
            }
        } else {
            return value;
        }
        if (elements.contains(null)) {
            throw new UsageException("The list for parameter '" + name + "' of " + query + " holds a null, which IN"
                    + " never finds and which makes NOT IN find nothing. Remove it, and test with IS NULL.");
        }
        return elements;
    }
}
