package dev.rom.core.work;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Suggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the steps of a unit of work have returned so far, by name. Immutable. */
public final class Results {
    private final Map<String, @Nullable Object> byStep;

    Results(Map<String, @Nullable Object> byStep) {
        this.byStep = new LinkedHashMap<>(byStep);
    }

    /**
     * Returns a step's result.
     *
     * @throws UsageException if no such step has run, or if it returned null
     */
    public Object get(String step) {
        Object result = byStep.get(step);
        if (result == null) {
            throw new UsageException(
                    byStep.containsKey(step)
                            ? "Step '" + step + "' has no result."
                            : "No step '" + step + "' has run."
                                    + Suggestions.among(step, "Steps so far", byStep.keySet()));
        }
        return result;
    }

    /** As {@link #get(String)}, for a result of a known class. */
    public <T> T get(String step, Class<T> type) {
        Object result = get(step);
        if (!type.isInstance(result)) {
            throw new UsageException("Step '" + step + "' returned a "
                    + result.getClass().getSimpleName() + ", not a " + type.getSimpleName() + ".");
        }
        return type.cast(result);
    }

    /** Returns the names of the steps that have run, in order. */
    public List<String> steps() {
        return List.copyOf(byStep.keySet());
    }

    @Override
    public String toString() {
        return "Results" + steps();
    }
}
