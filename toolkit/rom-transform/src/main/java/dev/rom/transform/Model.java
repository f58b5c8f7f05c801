package dev.rom.transform;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A way to make an object from a row. */
interface Model {

    Object build(Map<String, @Nullable Object> row, Models models, int depth);

    /** Reports what a constructor, setter or static method threw, not the reflection around it. */
    static TransformException failure(ReflectiveOperationException e) {
        Throwable cause = e.getCause();
        if (cause instanceof Error error) {
            throw error;
        }
        return TransformException.from(cause == null ? e : cause);
    }

    static <T extends java.lang.reflect.AccessibleObject> T open(T member) {
        if (!member.trySetAccessible()) {
            throw new IllegalArgumentException(
                    "Cannot use " + member + ". Make it public, or open its package to rom-transform.");
        }
        return member;
    }
}
