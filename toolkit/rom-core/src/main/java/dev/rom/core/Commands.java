package dev.rom.core;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The built-in commands of a view. They return the rows as stored, defaults included, mapped like a read.
 *
 * <p>An input is a {@code Map} by attribute or by name (in snake or camel case), a {@link Struct}, a record, or
 * {@link Assignment}s. An absent attribute stays as it is or takes its default; null means NULL; an unknown key is an
 * {@link InvalidInputException}. So that a row that was read can be written, computed columns in a record or struct
 * are left out, and so is a generated key that is null or 0, or that an update would set.
 *
 * <p>Each call is atomic: if it throws, mapping included, nothing was written. The exception is a connection that is
 * lost while the write commits, which leaves the outcome unknown. A store without transactions cannot undo a write
 * when a mapper, a hook or the loading of an association fails after it, and one without {@code ATOMIC_BULK} may write
 * only some rows of a call.
 *
 * <p>An update or delete of a view without a condition is refused unless the view says {@link Relation#everyRow()}.
 *
 * @param <T> what rows are mapped to
 */
public final class Commands<T> {
    private final Relation<?> relation;
    private final Pipeline pipeline;

    private final List<Plugin> plugins;
    private final @Nullable Struct original;

    Commands(Relation<?> relation, Pipeline pipeline) {
        this(relation, pipeline, List.of(), null);
    }

    private Commands(Relation<?> relation, Pipeline pipeline, List<Plugin> plugins, @Nullable Struct original) {
        this.relation = relation;
        this.pipeline = pipeline;
        this.plugins = plugins;
        this.original = original;
    }

    /**
     * Returns the commands with further plugins, which see a write before the relation's own do. One that is
     * {@link org.springframework.core.Ordered} with the lowest precedence sees it after them. Either way, each
     * {@link Guard} comes after all that are none.
     */
    public Commands<T> using(List<? extends Plugin> more) {
        return new Commands<>(
                relation,
                pipeline,
                Stream.concat(plugins.stream(), more.stream()).toList(),
                original);
    }

    /**
     * Returns the commands for a row that the caller has read, as a struct, record or map. Plugins find it in
     * {@link Write#original()}, so that an optimistic lock checks its version in an update or delete.
     */
    public Commands<T> expecting(Object row) {
        return new Commands<>(relation, pipeline, plugins, HeldRows.read(relation.binding(), row));
    }

    /** Returns the attributes that a create must give: not nullable, and filled by neither the store nor a plugin. */
    public List<String> required() {
        return relation.schema().fields().stream()
                .filter(field -> !field.column().nullable() && field.column().fill() == Column.Fill.NONE)
                .map(Field::name)
                .filter(name -> !mayFill(name))
                .toList();
    }

    /** Tells whether a plugin {@linkplain Plugin#mayFill may fill} an attribute that an input leaves out or null. */
    public boolean mayFill(String attribute) {
        return writer().plugins().stream().anyMatch(plugin -> plugin.mayFill(attribute));
    }

    /** Inserts a row. */
    public T create(Object input) {
        Pipeline single = pipeline.whole() ? pipeline.then(this::onlyResult, true) : pipeline;
        return new Commands<T>(relation, single, plugins, original)
                .createAll(Collections.singletonList(input))
                .get(0);
    }

    /** Inserts rows, and returns them in input order. */
    public List<T> createAll(Iterable<?> inputs) {
        Writer writer = writer();
        writer.insert(inputs.iterator(), Integer.MAX_VALUE, null);
        return writer.results();
    }

    /** Inserts a row or updates the one that has its key. Empty if the stored row was left alone. */
    public Optional<T> upsert(Object input, Upsert upsert) {
        return Rows.head(upsertAll(Collections.singletonList(input), upsert));
    }

    /**
     * Inserts or updates rows, and returns those that were written, in input order.
     *
     * @throws InvalidInputException if a row lacks the key, or two would update the same row
     */
    public List<T> upsertAll(Iterable<?> inputs, Upsert upsert) {
        Writer writer = writer();
        writer.insert(inputs.iterator(), Integer.MAX_VALUE, upsert);
        return writer.results();
    }

    /**
     * Updates the view's only row, if there is one.
     *
     * @throws TooManyRowsException if there are several; none is changed
     */
    public Optional<T> update(Object input) {
        return Rows.head(update(input, true));
    }

    /** Updates all rows of the view, and returns them in their new state. An empty input only reads them. */
    public List<T> updateAll(Object input) {
        return update(input, false);
    }

    /**
     * Deletes the view's only row, if there is one.
     *
     * @throws TooManyRowsException if there are several; none is deleted
     */
    public Optional<T> delete() {
        return Rows.head(delete(true));
    }

    /** Deletes all rows of the view, and returns them as they were. */
    public List<T> deleteAll() {
        return delete(false);
    }

    /**
     * Runs several writes to this view's gateway so that all or none take effect: in a transaction of their own, or
     * under a savepoint of the current one. A gateway without transactions just runs them.
     */
    public <U> U atomically(Supplier<U> work) {
        return relation.binding().store().atomically(work);
    }

    private List<Object> onlyResult(List<Object> results) {
        if (results.size() != 1) {
            throw new UsageException("A mapper of " + relation.binding().describe() + " made " + results.size()
                    + " results of the one row that was created. Use createAll(...) with it.");
        }
        return results;
    }

    private Writer writer() {
        return new Writer(relation, pipeline, plugins, original);
    }

    private List<T> update(Object input, boolean single) {
        Writer writer = writer();
        writer.update(input, single);
        return writer.results();
    }

    private List<T> delete(boolean single) {
        Writer writer = writer();
        writer.delete(single);
        return writer.results();
    }
}
