package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.query.Depth;
import dev.rom.core.internal.query.Rewrites;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.internal.run.Summaries;
import dev.rom.transform.Mapping;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable query on one dataset. A subclass declares attributes and associations as fields, and its views as
 * methods that return the subclass, so that they chain. It needs no constructor, may have one for injection, and
 * must keep no mutable state: a view is a shallow copy. A direct subclass works on any adapter.
 *
 * <p>The writes here are the low-level ones, which return counts; {@link #commands()} return the stored rows. Both
 * take the same input and follow the same rules, which {@link Commands} states.
 *
 * @param <R> the subclass itself
 */
public abstract class Relation<R extends Relation<R>> extends AssociatingRelation<R> {
    /** Makes a relation that belongs to no container yet: it has its attributes, but cannot query. */
    protected Relation() {}

    /**
     * Maps the rows to a record, a class with a constructor or setters, or a single value. Only what the type names
     * is selected. A component named like an association loads it, and a record component whose name begins several
     * attributes ({@code address} for {@code address_city}) is filled from those, or is null if they all are.
     */
    public final <T> Rows<T> mapTo(Class<T> type) {
        return new MappedRows<>(this, Pipeline.to(type));
    }

    /** Maps the rows to plain, unmodifiable maps, loaded associations too. This is the form that transformations take. */
    public final Rows<Map<String, @Nullable Object>> asMaps() {
        return map(PlainMaps::of);
    }

    /** Maps the rows with a mapper. */
    @SuppressWarnings("unchecked") // a relation's own rows are structs
    public final <T> Rows<T> mapWith(Mapper<T> mapper) {
        return new MappedRows<>(
                this,
                pipeline()
                        .then(
                                rows -> new ArrayList<>(mapper.mapAll((List<Struct>) (List<?>) rows)),
                                !(mapper instanceof Mapper.EachRow<T>)));
    }

    /** Maps the rows with a declarative mapping. */
    public final <T> Rows<T> mapWith(Mapping<T> mapping) {
        return mapWith(Mapper.of(mapping));
    }

    /** Maps the rows with the mapper of a name, which must give that type. */
    public final <T> Rows<T> mapWith(String name, Class<T> type) {
        return mapWith(List.of(name), type);
    }

    /** Maps the rows with the mappers of some names, each {@linkplain Mapper#then after} the one before. */
    public final <T> Rows<T> mapWith(List<String> names, Class<T> type) {
        Mapper<?> chain = names.stream()
                .<Mapper<?>>map(name -> container().mapper(binding(), name))
                .reduce(Mapper::then)
                .orElseThrow(() -> new UsageException(
                        "Name at least one mapper of " + binding().describe() + "."));
        return mapWith(chain).map(row -> {
            if (row != null && !type.isInstance(row)) {
                throw new UsageException("Mapper '" + names.get(names.size() - 1) + "' of "
                        + binding().describe() + " gave a " + row.getClass().getSimpleName() + ", not a "
                        + type.getSimpleName() + ".");
            }
            return type.cast(row);
        });
    }

    /** Reads one value of each row, nulls included. */
    public final <T> List<T> pluck(Expression<T> value) {
        return new MappedRows<T>(select(value), Pipeline.VALUES).toList();
    }

    /** Sums a value over the rows; zero if there are none. */
    public final BigDecimal sum(Expression<? extends Number> value) {
        return summary(value, Expression::sum).orElse(BigDecimal.ZERO);
    }

    /** Returns the mean of a value over the rows in which it is not null. */
    public final Optional<Double> avg(Expression<? extends Number> value) {
        return summary(value, Expression::avg);
    }

    /** Returns the least of a value over the rows. */
    public final <T> Optional<T> min(Expression<T> value) {
        return summary(value, Expression::min);
    }

    /** Returns the greatest of a value over the rows. */
    public final <T> Optional<T> max(Expression<T> value) {
        return summary(value, Expression::max);
    }

    /** Inserts rows, any number of them, in bounded memory and all or none. Returns how many. */
    public final long insertAll(Iterable<?> inputs) {
        return new Writer(this, Pipeline.COUNT_ONLY).insertAll(inputs.iterator(), null);
    }

    /** As {@link #insertAll(Iterable)}. The caller closes the stream. */
    public final long insertAll(Stream<?> inputs) {
        return new Writer(this, Pipeline.COUNT_ONLY).insertAll(inputs.iterator(), null);
    }

    /** As {@link #insertAll(Iterable)}, for rows whose key may be taken. Returns how many were inserted or updated. */
    public final long upsertAll(Iterable<?> inputs, Upsert upsert) {
        return new Writer(this, Pipeline.COUNT_ONLY).insertAll(inputs.iterator(), upsert);
    }

    /**
     * Inserts the rows of a view, whose outputs are named like this relation's attributes, and returns how many. On
     * one gateway, without plugins here and unless a converter changes a value on the way, the store does it in one
     * statement; otherwise they pass through memory.
     */
    public final long insertFrom(Relation<?> source) {
        return new Writer(this, Pipeline.COUNT_ONLY).copy(source);
    }

    /** Updates the rows of this view, and returns how many matched; 0 if the input is empty. */
    public final long update(Object input) {
        return new Writer(this, Pipeline.COUNT_ONLY).update(input, false);
    }

    /** As {@link #update(Object)}: {@code update(views.to(views.plus(1)), seen.to(true))}. */
    public final long update(Assignment first, Assignment... more) {
        return update(Stream.concat(Stream.of(first), Arrays.stream(more)).toList());
    }

    /** Deletes the rows of this view, and returns how many. */
    public final long delete() {
        return new Writer(this, Pipeline.COUNT_ONLY).delete(false);
    }

    /** For adapters' subclasses: returns what only they offer. */
    protected final RelationExtension<R> extension() {
        return new RelationExtension<>(self());
    }

    /**
     * Two relations are equal if they are of one class in one container and have the same query. One that nests more
     * deeply than the default limits allow equals only itself.
     */
    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Relation<?> that
                        && !Depth.exceeds(query(), Limits.defaults().maxDepth())
                        && placed().equals(that.placed()));
    }

    @Override
    public final int hashCode() {
        return Objects.hash(query().qualifier(), query().where() == null, query().flags());
    }

    @Override
    public String toString() {
        return query().qualifier().toString();
    }

    @SuppressWarnings("unchecked")
    private <V, T> Optional<T> summary(Expression<V> value, Function<Expression<V>, Expression<T>> function) {
        Selection argument = new Selection(value.outputName(), Rewrites.spelt(query(), value.node));
        return Optional.ofNullable(
                (T) Summaries.aggregate(query(), argument, node -> function.apply(new Expression<>(node, "")).node));
    }
}
