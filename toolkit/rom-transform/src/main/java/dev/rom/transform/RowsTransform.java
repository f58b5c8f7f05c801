package dev.rom.transform;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline from rows to a list of rows. Start with {@link Transform#rows()}; each method gives a new, longer
 * pipeline. The input is iterated once.
 *
 * <pre>{@code
 * RowsTransform users = Transform.rows().each(row -> row.rename("user_name", "name")).group("tasks", "title");
 * }</pre>
 */
public final class RowsTransform
        extends Transform<Iterable<? extends Map<String, ?>>, List<Map<String, @Nullable Object>>> {

    RowsTransform(Pipeline pipeline) {
        super(pipeline);
    }

    /** Gives a new, modifiable list. */
    @Override
    public List<Map<String, @Nullable Object>> apply(Iterable<? extends Map<String, ?>> rows) {
        return pipeline.isEmpty() ? each(row()).apply(rows) : super.apply(rows);
    }

    /** Continues with the steps of another such pipeline. */
    public RowsTransform then(RowsTransform next) {
        return new RowsTransform(pipeline.then(next.pipeline));
    }

    /** Runs a row pipeline, written in place, on each row. */
    public RowsTransform each(UnaryOperator<RowTransform> steps) {
        return each(Limits.nested(steps, row()));
    }

    /** Runs a row pipeline on each row. */
    public RowsTransform each(RowTransform transform) {
        Pipeline.Action action = untyped(transform);
        return new RowsTransform(append("each", rows -> Items.map(rows, action), transform));
    }

    /** Replaces each row by what the function gives for it. */
    public <R extends @Nullable Object> Transform<Iterable<? extends Map<String, ?>>, List<R>> map(
            Function<? super Map<String, @Nullable Object>, ? extends R> function) {
        Pipeline inner = pipelineOf(function);
        return new Transform<>(append("map", rows -> Items.map(rows, row -> inner.apply(Row.read(row))), inner));
    }

    /** Builds a model of each row, as {@link RowTransform#construct(Class)} does. */
    public <T> Transform<Iterable<? extends Map<String, ?>>, List<T>> construct(Class<T> type) {
        return map(row().construct(type));
    }

    /** Gives each row's value for a key. A row without the key is an error. */
    public Transform<Iterable<? extends Map<String, ?>>, List<@Nullable Object>> extractKey(String key) {
        return new Transform<>(
                append("extractKey", rows -> Items.map(rows, row -> Row.require(Row.read(row), key)), key));
    }

    /** Gives each row's value for a key, which must be null or of this type. */
    public <V> Transform<Iterable<? extends Map<String, ?>>, List<V>> extractKey(String key, Class<V> type) {
        Class<?> boxed = Conversions.boxed(type);
        Pipeline.Action extract = row -> {
            Object value = Row.require(Row.read(row), key);
            return value == null ? null : Row.at(key, () -> Conversions.expect(boxed, value));
        };
        return new Transform<>(append("extractKey", rows -> Items.map(rows, extract), key, type));
    }

    /** Adds those of the keys that a row lacks, with null values. */
    public RowsTransform addKeys(String... keys) {
        return each(row().addKeys(keys));
    }

    /** Moves the keys of each row into a map under {@code root}. */
    public RowsTransform wrap(String root, String... keys) {
        return each(row().nest(root, keys));
    }

    /**
     * Merges rows that are equal but for these keys, which become a list of children under {@code root}. Parents and
     * children keep their first-seen order. A child of nothing but nulls, as an outer join gives, is left out. Takes
     * linear time.
     */
    public RowsTransform group(String root, String... keys) {
        Set<String> moved = Keys.someOf("group", keys);
        return new RowsTransform(append("group", rows -> Nesting.group(rows, root, moved::contains), root, moved));
    }

    /** Undoes {@link #group} by {@linkplain RowTransform#split splitting} each row. */
    public RowsTransform ungroup(String root, String... keys) {
        Set<String> lifted = Keys.setOf(keys);
        return new RowsTransform(append("ungroup", rows -> Nesting.ungroup(rows, root, lifted), root, lifted));
    }

    /** Gives each row its matching children. Every parent survives. Takes linear time. */
    public RowsTransform combine(Children children) {
        return new RowsTransform(pipeline.then(children.toStep()));
    }

    private static Pipeline.Action untyped(RowTransform transform) {
        return transform.pipeline.isEmpty() ? row -> Row.copy(Row.read(row)) : transform.pipeline::apply;
    }

    private Pipeline append(String name, Pipeline.Action action, Object... arguments) {
        for (Object argument : arguments) {
            Objects.requireNonNull(argument, () -> name + " takes no null argument");
        }
        return pipeline.then(Pipeline.step(name, action, arguments));
    }
}
