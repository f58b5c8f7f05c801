package dev.rom.core.internal.mapping;

import dev.rom.core.error.UsageException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import org.springframework.dao.DataRetrievalFailureException;

/** Finds and calls method handles. */
public final class Handles {
    private Handles() {}

    /** A search for a handle. */
    @FunctionalInterface
    public interface Search {
        /** Performs it. */
        MethodHandle in(MethodHandles.Lookup lookup) throws ReflectiveOperationException;
    }

    /** Returns a handle that must exist. */
    public static MethodHandle find(Search search) {
        try {
            return search.in(MethodHandles.lookup());
        } catch (ReflectiveOperationException | java.lang.reflect.InaccessibleObjectException closed) {
            throw new UsageException(
                    "Cannot reach a class that ROM maps: " + closed.getMessage()
                            + ". In a named module, open its package to dev.rom.core.",
                    closed);
        }
    }

    /** Returns a handle on a method, whatever its visibility. */
    public static MethodHandle of(Method method) {
        return find(lookup -> {
            method.setAccessible(true);
            return lookup.unreflect(method);
        });
    }

    /** Returns a handle on a constructor, whatever its visibility. */
    public static MethodHandle of(Constructor<?> constructor) {
        return find(lookup -> {
            constructor.setAccessible(true);
            return lookup.unreflectConstructor(constructor).asFixedArity();
        });
    }

    /** Returns what a handle threw, as something that can be thrown on. The user's own exceptions stay as they are. */
    public static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException runtime
                ? runtime
                : new DataRetrievalFailureException("Mapping a row failed.", thrown);
    }
}
