package dev.rom.core.internal.type;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import org.springframework.util.ClassUtils;

/** Reads generic types. Spring's {@code ResolvableType} would keep the user's classes in a static cache. */
public final class Generics {
    private Generics() {}

    /** Returns the erasure, with primitives boxed. */
    public static Class<?> raw(Type type) {
        if (type instanceof Class<?> plain) {
            return ClassUtils.resolvePrimitiveIfNecessary(plain);
        } else if (type instanceof ParameterizedType parameterized) {
            return raw(parameterized.getRawType());
        }
        return type instanceof WildcardType wildcard ? raw(wildcard.getUpperBounds()[0]) : Object.class;
    }

    /** Returns the first type argument, or {@code Object} if there is none. */
    public static Type argument(Type type) {
        return type instanceof ParameterizedType parameterized
                ? parameterized.getActualTypeArguments()[0]
                : Object.class;
    }

    /** Returns what a class gives for a type variable of one of its superclasses, and any other type as it is. */
    public static Type resolved(Type type, Class<?> owner) {
        for (Class<?> at = owner; at != null && type instanceof TypeVariable<?>; at = at.getSuperclass()) {
            if (at.getGenericSuperclass() instanceof ParameterizedType parent) {
                int index = Arrays.asList(raw(parent).getTypeParameters()).indexOf(type);
                if (index >= 0) {
                    return resolved(parent.getActualTypeArguments()[index], owner);
                }
            }
        }
        return type;
    }

    /** Returns the type's name without packages. */
    public static String describe(Type type) {
        return type.getTypeName().replaceAll("(\\w+[.$])+", "");
    }
}
