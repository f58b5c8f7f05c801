package dev.rom.test.factory;

import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Link;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Goes between structs and the user's records, without a statement. */
final class Models {
    private Models() {}

    static boolean isPrimitive(Class<?> type, String attribute) {
        return component(type, attribute)
                .filter(component -> component.getType().isPrimitive())
                .isPresent();
    }

    /** Returns what a type holds the rows of an association as; {@code Struct} if it does not hold them. */
    static Class<?> target(Class<?> type, String association) {
        return component(type, association).<Class<?>>map(Models::element).orElse(Struct.class);
    }

    static Struct struct(Relation<?> relation, Object row) {
        return row instanceof Struct struct
                ? struct
                : relation.load(List.of(row)).get(0);
    }

    /** The relation maps what it can. It would load associations, so a record that has any is put together here. */
    static <T> T of(Relation<?> relation, Struct row, Class<T> type) {
        if (type == Struct.class) {
            return type.cast(row);
        }
        if (!type.isRecord()
                || Arrays.stream(type.getRecordComponents())
                        .noneMatch(part -> link(relation, part).isPresent())) {
            return relation.mapTo(type).load(List.of(row)).get(0);
        }
        return construct(relation, row, type, "");
    }

    private static <T> T construct(Relation<?> relation, Struct row, Class<T> type, String prefix) {
        RecordComponent[] parts = type.getRecordComponents();
        @Nullable Object[] values = new Object[parts.length];
        for (int i = 0; i < parts.length; i++) {
            Optional<Link> link = prefix.isEmpty() ? link(relation, parts[i]) : Optional.empty();
            Object value = link.isPresent()
                    ? associated(relation, row, link.get(), parts[i])
                    : attribute(relation, row, prefix, parts[i]);
            if (value == null && parts[i].getType().isPrimitive()) {
                throw new ConversionException("Cannot build " + type.getSimpleName() + "." + parts[i].getName()
                        + ": it is primitive, and its value is null.");
            }
            values[i] = parts[i].getType() == Optional.class ? Optional.ofNullable(value) : value;
        }
        try {
            Class<?>[] types =
                    Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
            return ReflectionUtils.accessibleConstructor(type, types).newInstance(values);
        } catch (ReflectiveOperationException failure) {
            Throwable cause =
                    failure instanceof InvocationTargetException thrown ? thrown.getTargetException() : failure;
            throw new UsageException("Cannot build a " + type.getSimpleName() + ": " + cause, cause);
        }
    }

    private static @Nullable Object associated(Relation<?> relation, Struct row, Link link, RecordComponent part) {
        Object held = row.has(link.name()) ? row.get(link.name()) : null;
        Collection<?> rows = held instanceof Collection<?> many ? many : held == null ? List.of() : List.of(held);
        Relation<?> target = relation.container().relation(link.target());
        List<?> mapped = rows.stream()
                .map(each -> of(target, struct(target, each), element(part)))
                .toList();
        if (!link.many()) {
            return mapped.isEmpty() ? null : mapped.get(0);
        }
        return part.getType() == Set.class ? Collections.unmodifiableSet(new LinkedHashSet<>(mapped)) : mapped;
    }

    private static @Nullable Object attribute(Relation<?> relation, Struct row, String prefix, RecordComponent part) {
        ResolvableType declared = ResolvableType.forType(part.getGenericType());
        ResolvableType held = part.getType() == Optional.class ? declared.getGeneric() : declared;
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(held.toClass());
        String name = prefix + part.getName();
        if (type.isRecord() && relation.schema().find(name).isEmpty()) {
            boolean present = row.toMap().entrySet().stream()
                    .anyMatch(entry -> entry.getValue() != null
                            && Recipe.squashed(entry.getKey()).startsWith(Recipe.squashed(name)));
            return present ? construct(relation, row, type, name + "_") : null;
        }
        String attribute = relation.schema().field(name).name();
        Object value = row.get(attribute);
        if (value == null || type.isInstance(value)) {
            return value;
        }
        if (value instanceof JsonNode) {
            JsonMapper json = relation.container().json();
            return json.convertValue(value, json.constructType(held.getType()));
        }
        return relation.select(attribute).mapTo(type).load(List.of(row)).get(0);
    }

    private static Optional<Link> link(Relation<?> relation, RecordComponent part) {
        return relation.schema().find(part.getName()).isPresent()
                ? Optional.empty()
                : Recipe.link(relation, part.getName());
    }

    private static Optional<RecordComponent> component(Class<?> type, String name) {
        return Stream.ofNullable(type.getRecordComponents())
                .flatMap(Arrays::stream)
                .filter(component -> Recipe.squashed(component.getName()).equals(Recipe.squashed(name)))
                .findFirst();
    }

    private static Class<?> element(RecordComponent component) {
        ResolvableType type = ResolvableType.forType(component.getGenericType());
        boolean holder =
                component.getType() == Optional.class || Collection.class.isAssignableFrom(component.getType());
        return holder ? type.getGeneric().toClass() : type.toClass();
    }
}
