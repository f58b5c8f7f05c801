package dev.rom.transform;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The writable properties of a class: its public setters, and the fields that are not final and have no setter. */
final class WritableProperties {

    private interface Writer {
        void write(Object target, @Nullable Object value) throws ReflectiveOperationException;
    }

    private record Writable(Slot slot, Writer writer) {}

    private final Class<?> type;
    private final Map<String, Writable> bySnakeName = new TreeMap<>();

    WritableProperties(Class<?> type) {
        this.type = type;
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            Stream.of(owner.getDeclaredFields()).forEach(this::addField);
        }
        // Of overloaded setters, the one that takes the field's own type is the property's.
        Map<String, Writable> fields = new HashMap<>(bySnakeName);
        Stream.of(type.getMethods())
                .filter(WritableProperties::isSetter)
                .sorted(Comparator.<Method, Boolean>comparing(setter -> matchesField(setter, fields))
                        .thenComparing(setter -> !setter.isBridge())
                        .thenComparing(Method::toString))
                .forEach(this::addSetter);
    }

    private static boolean isSetter(Method method) {
        return method.getName().matches("set\\p{Lu}.*")
                && method.getParameterCount() == 1
                && !Modifier.isStatic(method.getModifiers());
    }

    private static Slot slotOf(Method setter) {
        return new Slot(Names.camelCase(setter.getName().substring(3)), setter.getGenericParameterTypes()[0]);
    }

    private static boolean matchesField(Method setter, Map<String, Writable> fields) {
        Slot slot = slotOf(setter);
        Writable field = fields.get(slot.snakeName());
        return field != null && field.slot().type().equals(slot.type());
    }

    private void addField(Field field) {
        int modifiers = field.getModifiers();
        if (!Modifier.isStatic(modifiers) && !Modifier.isFinal(modifiers) && field.trySetAccessible()) {
            Slot slot = new Slot(field.getName(), field.getGenericType());
            bySnakeName.putIfAbsent(slot.snakeName(), new Writable(slot, field::set));
        }
    }

    private void addSetter(Method setter) {
        if (setter.trySetAccessible()) {
            Slot slot = slotOf(setter);
            bySnakeName.put(slot.snakeName(), new Writable(slot, (target, value) -> setter.invoke(target, value)));
        }
    }

    /** Sets the properties that the row has values for. */
    Object setKnown(Object target, Map<String, @Nullable Object> row, Models models, int depth) {
        for (Writable property : bySnakeName.values()) {
            if (property.slot().isIn(row)) {
                try {
                    property.writer().write(target, property.slot().read(row, models, depth));
                } catch (ReflectiveOperationException e) {
                    throw Model.failure(e).inKey(property.slot().snakeName());
                }
            }
        }
        return target;
    }

    void requireAll(Set<String> keys) {
        for (String key : keys) {
            if (!bySnakeName.containsKey(Names.snakeCase(key))) {
                throw new TransformException(type.getSimpleName() + " has no such setter or writable field."
                                + Names.suggestion(key, bySnakeName.keySet()) + " Properties: " + bySnakeName.keySet())
                        .inKey(key);
            }
        }
    }
}
