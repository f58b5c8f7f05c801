package dev.rom.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Untyped steps in a flat list. A loop runs them, so that length costs no stack. */
final class Pipeline {

    static final Pipeline EMPTY = new Pipeline(List.of(), 0, 0);

    /** What a step does. */
    @FunctionalInterface
    interface Action {
        @Nullable
        Object apply(@Nullable Object value);
    }

    private record Step(String description, Action action) {}

    private final List<Step> steps;
    private final long size;
    private final int depth;

    private Pipeline(List<Step> steps, long size, int depth) {
        this.steps = steps;
        this.size = size;
        this.depth = depth;
    }

    /** One step. Arguments that are pipelines count towards its size and depth. */
    static Pipeline step(String name, Action action, @Nullable Object... arguments) {
        long size = 1;
        int depth = 0;
        for (Object argument : arguments) {
            Object candidate = argument instanceof Function<?, ?> function ? Transform.pipelineOf(function) : argument;
            if (candidate instanceof Pipeline nested) {
                size += nested.size;
                depth = Math.max(depth, nested.depth + 1);
            }
        }
        Limits.checkSteps(size);
        Limits.checkNesting(depth);
        return new Pipeline(List.of(new Step(Descriptions.ofCall(name, arguments), action)), size, depth);
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // The caller's signature has checked the types.
    static Action untyped(Function<?, ?> function) {
        return ((Function<Object, Object>) Objects.requireNonNull(function, "function"))::apply;
    }

    Pipeline then(Pipeline next) {
        Limits.checkSteps(size + next.size);
        List<Step> joined = new ArrayList<>(steps.size() + next.steps.size());
        joined.addAll(steps);
        joined.addAll(next.steps);
        return new Pipeline(joined, size + next.size, Math.max(depth, next.depth));
    }

    boolean isEmpty() {
        return steps.isEmpty();
    }

    @Nullable
    Object apply(@Nullable Object input) {
        Object value = input;
        for (Step step : steps) {
            try {
                value = step.action().apply(value);
            } catch (RuntimeException e) {
                throw TransformException.from(e).inStep(step.description());
            } catch (StackOverflowError e) {
                // The limits cannot see inside a lambda, nor inside the hashCode of a map that holds itself.
                throw new TransformException("functions or data are nested too deeply for the stack, or hold a cycle")
                        .inStep(step.description());
            }
        }
        return value;
    }

    /** Applies this to the value of a key, which a failure will name. */
    @Nullable
    Object applyAt(@Nullable Object key, @Nullable Object value) {
        try {
            return apply(value);
        } catch (TransformException e) {
            throw e.inKey(key);
        }
    }

    List<String> descriptions() {
        return steps.stream().map(Step::description).toList();
    }

    @Override
    public String toString() {
        return steps.isEmpty() ? "identity" : String.join(" >> ", descriptions());
    }
}
