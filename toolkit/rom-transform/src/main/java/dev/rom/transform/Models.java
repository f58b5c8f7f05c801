package dev.rom.transform;

import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Builds the models of one transform, and fits values to their declared types. It remembers how, class by class. */
final class Models {

    private final Map<Class<?>, Model> models = new ConcurrentHashMap<>();
    private final Map<Class<?>, WritableProperties> properties = new ConcurrentHashMap<>();
    private final int maxDepth = Limits.maxDepth();

    Models() {}

    /** Refuses at once a type that cannot be built. */
    Models(Class<?> root) {
        models.put(root, ConstructorModel.of(root));
    }

    Object build(Class<?> type, Map<String, @Nullable Object> row, int depth) {
        Limits.checkData(depth, maxDepth);
        return models.computeIfAbsent(type, ConstructorModel::of).build(row, this, depth);
    }

    Object fill(Object target, Map<String, @Nullable Object> row) {
        WritableProperties writable = properties.computeIfAbsent(target.getClass(), WritableProperties::new);
        writable.requireAll(row.keySet());
        return writable.setKnown(target, row, this, 1);
    }

    @Nullable
    Object fit(@Nullable Object value, Type type, int depth) {
        Class<?> raw = raw(type);
        if (raw == Optional.class) {
            Object content = value instanceof Optional<?> optional ? optional.orElse(null) : value;
            return Optional.ofNullable(fit(content, argument(type, 0), depth));
        }
        if (value == null) {
            if (raw.isPrimitive()) {
                throw new TransformException("null does not fit " + raw + ". Use "
                        + Conversions.boxed(raw).getSimpleName() + " or Optional");
            }
            return null;
        }
        if (value instanceof Iterable<?> && (raw == List.class || raw == Collection.class || raw == Set.class)) {
            List<@Nullable Object> items = Items.map(value, item -> fit(item, argument(type, 0), depth));
            return raw == Set.class
                    ? Collections.unmodifiableSet(new LinkedHashSet<>(items))
                    : Collections.unmodifiableList(items);
        }
        if (value instanceof Map<?, ?> map && raw == Map.class) {
            return fitEntries(map, type, depth);
        }
        if (value instanceof Map<?, ?> && !raw.isInstance(value) && isModel(type)) {
            return build(raw, Row.read(value), depth + 1);
        }
        return Conversions.fit(value, Conversions.boxed(raw));
    }

    private Object fitEntries(Map<?, ?> map, Type type, int depth) {
        Map<@Nullable Object, @Nullable Object> result = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            try {
                result.put(
                        fit(entry.getKey(), argument(type, 0), depth), fit(entry.getValue(), argument(type, 1), depth));
            } catch (TransformException e) {
                throw e.inKey(entry.getKey());
            }
        }
        return Collections.unmodifiableMap(result);
    }

    /** Whether a type is the application's own, as opposed to a value such as a string or a date. */
    static boolean isModel(Type type) {
        Class<?> raw = raw(type);
        return !Modifier.isAbstract(raw.getModifiers())
                && !raw.isEnum()
                && !raw.getName().startsWith("java.");
    }

    static Type withoutOptional(Type type) {
        return raw(type) == Optional.class ? argument(type, 0) : type;
    }

    static Class<?> raw(Type type) {
        if (type instanceof ParameterizedType generic) {
            return raw(generic.getRawType());
        }
        if (type instanceof WildcardType wildcard) {
            return raw(wildcard.getUpperBounds()[0]);
        }
        return type instanceof Class<?> plain ? plain : Object.class;
    }

    private static Type argument(Type type, int index) {
        return type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[index] : Object.class;
    }
}
