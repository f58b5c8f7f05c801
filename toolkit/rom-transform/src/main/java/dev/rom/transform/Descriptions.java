package dev.rom.transform;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How steps, arguments and values read in pipelines and messages. */
final class Descriptions {

    private Descriptions() {}

    static String ofCall(String name, @Nullable Object[] arguments) {
        Objects.requireNonNull(name, "name");
        List<String> shown = new ArrayList<>();
        for (Object argument : arguments) {
            if (!(argument instanceof Collection<?> items && items.isEmpty())) {
                shown.add(ofArgument(argument));
            }
        }
        return shown.isEmpty() ? name : name + "(" + String.join(", ", shown) + ")";
    }

    /** A lambda has no name of its own; a class of function has. */
    static String ofFunction(Object function) {
        Class<?> type = function.getClass();
        return type.isSynthetic() || type.isAnonymousClass() ? "function" : type.getSimpleName();
    }

    static String typeOf(@Nullable Object value) {
        if (value == null) {
            return "null";
        }
        if (value instanceof Map<?, ?>) {
            return "a map";
        }
        return value instanceof List<?>
                ? "a list"
                : "a value of type " + value.getClass().getSimpleName();
    }

    static String shorten(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "...";
    }

    private static String ofArgument(@Nullable Object argument) {
        if (argument instanceof Class<?> type) {
            return type.getSimpleName();
        }
        if (argument instanceof Transform<?, ?>) {
            return argument.toString();
        }
        if (argument instanceof Function<?, ?> || argument instanceof Predicate<?> || argument instanceof Supplier<?>) {
            return ofFunction(argument);
        }
        return String.valueOf(argument);
    }
}
