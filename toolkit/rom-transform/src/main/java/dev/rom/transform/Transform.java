package dev.rom.transform;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A function that is a value: it composes left to right, prints as its pipeline and says where it failed.
 *
 * <p>Transforms are immutable and thread-safe. The built-in ones never change their input, and keep key order and
 * null values. Whatever a step throws reaches the caller as a {@link TransformException}.
 *
 * @param <I> what it takes
 * @param <O> what it gives
 */
public sealed class Transform<I extends @Nullable Object, O extends @Nullable Object> implements Function<I, O>
        permits RowTransform, RowsTransform {

    final Pipeline pipeline;

    Transform(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    /** Starts a pipeline over one row. */
    public static RowTransform row() {
        return new RowTransform(Pipeline.EMPTY);
    }

    /** Starts a pipeline over many rows. */
    public static RowsTransform rows() {
        return new RowsTransform(Pipeline.EMPTY);
    }

    /** Gives its input back, and leaves no trace in a pipeline. */
    public static <T extends @Nullable Object> Transform<T, T> identity() {
        return new Transform<T, T>(Pipeline.EMPTY);
    }

    /** Makes a step of a function. The name shows in the pipeline and in failures. */
    public static <I extends @Nullable Object, O extends @Nullable Object> Transform<I, O> of(
            String name, Function<? super I, ? extends O> function) {
        return new Transform<I, O>(Pipeline.step(name, Pipeline.untyped(function)));
    }

    /** Makes a step of a function whose second argument is fixed now. It prints as {@code name(argument)}. */
    public static <I extends @Nullable Object, A, O extends @Nullable Object> Transform<I, O> of(
            String name, BiFunction<? super I, ? super A, ? extends O> function, A argument) {
        Objects.requireNonNull(function, "function");
        Function<I, O> curried = value -> function.apply(value, argument);
        return new Transform<I, O>(Pipeline.step(name, Pipeline.untyped(curried), argument));
    }

    /**
     * Runs the steps in order.
     *
     * @throws TransformException if a step fails
     */
    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // The steps were type-checked as they were joined.
    public O apply(I input) {
        return (O) pipeline.apply(input);
    }

    /**
     * Runs {@code next} on the result of this.
     *
     * @throws IllegalArgumentException if the pipeline would pass the limit on steps
     */
    public final <R extends @Nullable Object> Transform<I, R> then(Function<? super O, ? extends R> next) {
        return new Transform<I, R>(pipeline.then(pipelineOf(next)));
    }

    /** The same as {@link #then}. */
    @Override
    public final <V extends @Nullable Object> Transform<I, V> andThen(Function<? super O, ? extends V> after) {
        return new Transform<I, V>(pipeline.then(pipelineOf(after)));
    }

    @Override
    public final <V extends @Nullable Object> Transform<V, O> compose(Function<? super V, ? extends I> before) {
        return new Transform<V, O>(pipelineOf(before).then(pipeline));
    }

    /** The top-level steps in order, each as it prints. */
    public final List<String> steps() {
        return pipeline.descriptions();
    }

    /** The pipeline, such as {@code rename(user_name, name) >> nest(address, [city, zip])}. */
    @Override
    public final String toString() {
        return pipeline.toString();
    }

    static Pipeline pipelineOf(Function<?, ?> function) {
        return function instanceof Transform<?, ?> transform
                ? transform.pipeline
                : Pipeline.step(Descriptions.ofFunction(function), Pipeline.untyped(function));
    }
}
