package dev.rom.core.memory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a statement: its values, its transaction, and what need be computed only once. */
final class Execution {
    final Work work;
    private final @Nullable Object[] arguments;
    private final Map<String, List<@Nullable Object[]>> recursions;
    private final Map<Object, Object> known = new HashMap<>();

    Execution(Work work, @Nullable Object[] arguments, Map<String, List<@Nullable Object[]>> recursions) {
        this.work = work;
        this.arguments = arguments;
        this.recursions = recursions;
    }

    @Nullable
    Object argument(int index) {
        return arguments[index];
    }

    List<@Nullable Object[]> recursion(String name) {
        return recursions.getOrDefault(name, List.of());
    }

    /** Returns the run of a recursion's next round. It remembers nothing, since that may depend on the round. */
    Execution round(String name, List<@Nullable Object[]> rows) {
        Map<String, List<@Nullable Object[]>> all = new HashMap<>(recursions);
        all.put(name, rows);
        return new Execution(work, arguments, all);
    }

    /** Returns a function that is computed once in each run, unless it reads the tuple's rows. */
    @SuppressWarnings("unchecked")
    static <T> Function<Tuple, T> once(boolean constant, Function<Tuple, T> compute) {
        if (!constant) {
            return compute;
        }
        Object key = new Object();
        return tuple -> {
            // Not computeIfAbsent: one computation may start another.
            Object value = tuple.execution.known.get(key);
            if (value == null) {
                value = compute.apply(tuple);
                tuple.execution.known.put(key, value);
            }
            return (T) value;
        };
    }
}
