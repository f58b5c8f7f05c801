package dev.rom.benchmarks.library;

import dev.rom.core.Struct;
import jakarta.persistence.Tuple;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.sql.Timestamp;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Copies whatever a library returns into our records, so that results can be compared. It is never timed. */
public final class Plain {

    private Plain() {}

    /** The row or rows in a result, as records of the type. */
    public static <T> List<T> rows(Object result, Class<T> type) {
        Collection<?> rows = result instanceof Collection<?> many ? many : List.of(result);
        Stream<?> ordered = rows instanceof Set<?>
                ? rows.stream().sorted(Comparator.comparing(row -> (Long) value(row, "id")))
                : rows.stream();
        return ordered.map(row -> record(row, type)).toList();
    }

    private static <T> T record(Object row, Class<T> type) {
        Object[] values = Arrays.stream(type.getRecordComponents())
                .map(component -> {
                    Object value = value(row, component.getName());
                    if (component.getType() == List.class) {
                        return rows(
                                value,
                                ResolvableType.forType(component.getGenericType())
                                        .getGeneric(0)
                                        .toClass());
                    }
                    return value instanceof Timestamp time ? time.toLocalDateTime() : value;
                })
                .toArray();
        return BeanUtils.instantiateClass(BeanUtils.getResolvableConstructor(type), values);
    }

    private static Object value(Object row, String name) {
        if (row instanceof Tuple tuple) {
            return tuple.get(name);
        } else if (row instanceof Struct struct) {
            return value(struct.toMap(), name);
        } else if (row instanceof org.jooq.Record record) {
            return value(record.intoMap(), name);
        } else if (row instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .filter(entry ->
                            String.valueOf(entry.getKey()).replace("_", "").equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow()
                    .getValue();
        }
        Method getter = ReflectionUtils.findMethod(row.getClass(), name);
        if (getter != null) {
            ReflectionUtils.makeAccessible(getter);
            return Objects.requireNonNull(ReflectionUtils.invokeMethod(getter, row));
        }
        Field field = Objects.requireNonNull(ReflectionUtils.findField(row.getClass(), name), name);
        ReflectionUtils.makeAccessible(field);
        return Objects.requireNonNull(ReflectionUtils.getField(field, row));
    }
}
