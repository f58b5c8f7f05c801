package dev.rom.core;

import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Qualifier;
import java.lang.reflect.Modifier;
import org.springframework.util.ReflectionUtils;

/** Makes the attribute and association fields of a fresh clone refer to its alias, so that {@code boss.id} is the boss's. */
final class Aliasing {
    private Aliasing() {}

    static void requalify(Object clone, Qualifier from, Qualifier to) {
        for (Class<?> type = clone.getClass(); type != Relation.class; type = type.getSuperclass()) {
            for (java.lang.reflect.Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())
                        && (field.getType() == Attribute.class || field.getType() == Association.class)) {
                    field.setAccessible(true);
                    Object value = ReflectionUtils.getField(field, clone);
                    if (value instanceof Attribute<?> attribute
                            && ((Node.Ref) attribute.node).qualifier().equals(from)) {
                        ReflectionUtils.setField(field, clone, attribute.of(to));
                    } else if (value instanceof Association<?> association && association.owner.equals(from)) {
                        ReflectionUtils.setField(field, clone, association.of(to));
                    }
                }
            }
        }
    }
}
