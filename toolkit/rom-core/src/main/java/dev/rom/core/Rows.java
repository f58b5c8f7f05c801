package dev.rom.core;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.mapping.Keyed;
import dev.rom.core.internal.query.Draft;
import dev.rom.core.internal.query.Orders;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Rewrites;
import dev.rom.core.internal.run.Batches;
import dev.rom.core.internal.run.CursorCodec;
import dev.rom.core.internal.run.Keyset;
import dev.rom.core.internal.run.Read;
import dev.rom.core.internal.run.RowStream;
import dev.rom.core.internal.run.Summaries;
import dev.rom.core.schema.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a relation, mapped to {@code T} and not read yet. Immutable and thread-safe; each method that gives
 * rows reads them anew. The lists that it returns are unmodifiable.
 *
 * <p>Rows have no order unless the relation says so, except that {@link #first}, {@link #last}, limits, pages and
 * batches end their order with the primary key.
 *
 * @param <T> a row
 */
public abstract class Rows<T> {
    Rows() {}

    /** Returns the view that the rows come from. */
    public abstract Relation<?> relation();

    abstract Query query();

    abstract Pipeline pipeline();

    /** Returns the rows of another view, mapped in the same way. */
    public final Rows<T> from(Relation<?> view) {
        return new MappedRows<>(view, pipeline());
    }

    /** Passes each row through a function. */
    @SuppressWarnings("unchecked")
    public final <U> Rows<U> map(Function<? super T, ? extends U> function) {
        return new MappedRows<>(
                relation(),
                pipeline()
                        .then(
                                rows -> {
                                    rows.replaceAll(row -> function.apply((T) row));
                                    return rows;
                                },
                                false));
    }

    /** Passes all rows of a read, a page, a batch or a command through a function at once. They cannot be streamed. */
    @SuppressWarnings("unchecked")
    public final <U> Rows<U> mapAll(Function<? super List<T>, ? extends List<? extends U>> function) {
        return new MappedRows<>(
                relation(), pipeline().then(rows -> new ArrayList<>(function.apply((List<T>) rows)), true));
    }

    /** Returns the commands that write to this view and return rows mapped in this way. */
    public final Commands<T> commands() {
        return new Commands<>(relation(), pipeline());
    }

    /** Reads all rows. */
    public final List<T> toList() {
        return read(query());
    }

    /**
     * Reads the only row.
     *
     * @throws NotFoundException if there is none
     * @throws TooManyRowsException if there are several
     */
    public final T one() {
        List<T> rows = atMostOne();
        if (rows.isEmpty()) {
            throw new NotFoundException(query().model().schema().relation());
        }
        return rows.get(0);
    }

    /**
     * Reads the only row, if there is any.
     *
     * @throws TooManyRowsException if there are several
     */
    public final Optional<T> findOne() {
        return head(atMostOne());
    }

    /** Reads the first row. */
    public final Optional<T> first() {
        Query query = query();
        Draft draft = query.edit().set(Query.TOTAL_ORDER);
        return head(read((pipeline().whole() ? draft : draft.take(Math.min(1, query.limitValue()))).done()));
    }

    /** Reads the last row. */
    public final Optional<T> last() {
        Query query = query();
        if (query.isCut() || pipeline().whole() || Orders.completed(query).isEmpty()) {
            List<T> rows = read(query.edit().set(Query.TOTAL_ORDER).done());
            return head(rows.subList(Math.max(0, rows.size() - 1), rows.size()));
        }
        return head(read(Orders.reversed(query).edit().take(1).done()));
    }

    /** Counts the rows that a read would fetch, in the store. */
    public final long count() {
        return Summaries.count(query());
    }

    /** Tells whether a read would fetch any row. */
    public final boolean exists() {
        return Summaries.exists(query());
    }

    /**
     * Reads the rows by a key, in order. The key need not be among what is selected.
     *
     * @throws TooManyRowsException if two rows have the same key
     */
    public final <K> Map<K, T> toMap(Expression<K> key) {
        Map<K, T> map = new LinkedHashMap<>();
        keyed(key, (value, row) -> {
            if (map.containsKey(value)) {
                throw new TooManyRowsException(
                        query().model().schema().relation(),
                        "Two rows of " + query().model().describe() + " have the same '" + key.outputName()
                                + "'. Use a key that tells them apart, or toMapOfLists(...).");
            }
            map.put(value, row);
        });
        return Collections.unmodifiableMap(map);
    }

    /** Reads the rows into a list for each value of a key, in order. */
    public final <K> Map<K, List<T>> toMapOfLists(Expression<K> key) {
        Map<K, List<T>> map = new LinkedHashMap<>();
        keyed(key, (value, row) -> map.computeIfAbsent(value, unseen -> new ArrayList<>())
                .add(row));
        map.replaceAll((value, rows) -> Collections.unmodifiableList(rows));
        return Collections.unmodifiableMap(map);
    }

    /**
     * Reads one page and the total, in at most two statements besides those of associations.
     *
     * @param number counted from 1
     * @throws InvalidInputException if the number or the size is out of bounds
     */
    public final Page<T> page(int number, int size) {
        Query query = query();
        long skipped = (Arguments.atLeast("A page's number", number, 1) - 1) * pageSize(size);
        long room = Math.max(0, Math.min(size, query.limitValue() - skipped));
        List<Object> rows = Read.of(
                        query.edit()
                                .skip(query.offsetValue() + skipped)
                                .take(room)
                                .done(),
                        pipeline().target())
                .list();
        boolean end = rows.size() < size && (!rows.isEmpty() || number == 1);
        long total = end ? skipped + rows.size() : count();
        return new Page<>(pipeline().apply(rows), number, size, total);
    }

    /**
     * Reads the page after a cursor, by key. Unlike a numbered page it costs the same at any depth, and rows that
     * come or go meanwhile do not shift it.
     *
     * @param cursor {@link KeysetPage#next()} of the page before, or null for the first page
     * @throws InvalidInputException if the cursor is damaged or from another order, or the size is out of bounds
     */
    public final KeysetPage<T> pageAfter(@Nullable String cursor, int size) {
        Query query = query();
        if (query.isCut()) {
            throw new UsageException(
                    "A cursor cannot page a view of " + query.model().describe() + " that has a limit or an offset.");
        }
        Keyset keyset = new Keyset(query);
        @Nullable Object[] after = cursor == null ? null : CursorCodec.decode(cursor, keyset);
        List<Object> rows = keyset.after(after, 0, pageSize(size), pipeline().target());
        String next = null;
        if (rows.size() > size) {
            rows.remove(size);
            next = CursorCodec.encode(((Keyed) rows.get(size - 1)).parts(), keyset);
        }
        rows.replaceAll(row -> ((Keyed) row).value());
        return new KeysetPage<>(pipeline().apply(rows), Optional.ofNullable(next));
    }

    /** Reads the rows in batches by key, none of them empty. No connection is held while the action runs. */
    public final void eachBatch(int size, Consumer<? super List<T>> action) {
        Arguments.atLeast("A batch's size", size, 1);
        new Batches(query(), pipeline().target(), size)
                .forEachRemaining(batch -> action.accept(pipeline().apply(batch)));
    }

    /**
     * Streams the rows in flat memory; associations load in chunks. The stream holds a connection from its first row
     * until it is exhausted or closed, so use it in {@code try}-with-resources, or prefer {@link #stream(Function)}.
     */
    public final Stream<T> stream() {
        Pipeline pipeline = pipeline();
        pipeline.requireRowByRow("a stream", query());
        return RowStream.of(query(), pipeline.target()).map(pipeline::applyToOne);
    }

    /** Lends a stream of the rows to a function, and closes it afterwards. */
    public final <U extends @Nullable Object> U stream(Function<? super Stream<T>, U> function) {
        try (Stream<T> rows = stream()) {
            return function.apply(rows);
        }
    }

    /** Streams the rows to an action. */
    public final void forEach(Consumer<? super T> action) {
        try (Stream<T> rows = stream()) {
            rows.forEachOrdered(action);
        }
    }

    /**
     * Maps rows that were fetched before, and loads their associations at one statement each. The rows themselves
     * are not read again, and the relation's condition plays no part.
     *
     * @param rows structs, records or maps that hold what the mapping and the associations' keys need
     */
    public final List<T> load(Collection<?> rows) {
        return pipeline().apply(HeldRows.load(query(), pipeline().target(), rows));
    }

    /**
     * Returns the store's plan for the first statement of a read, with this view's values. The query is not run.
     *
     * @throws dev.rom.core.error.UnsupportedCapabilityException if the store has no plans to show
     */
    public final String explain() {
        Read read = Read.of(query(), pipeline().target());
        return read.plan().prepared().explain(read.arguments());
    }

    private List<T> read(Query query) {
        Pipeline pipeline = pipeline();
        return pipeline.apply(Read.of(query, pipeline.target()).list());
    }

    private List<T> atMostOne() {
        Query query = query();
        boolean uncapped =
                query.isSingle() || query.limitValue() <= 2 || pipeline().whole();
        List<T> rows = read(
                uncapped
                        ? query
                        : query.edit()
                                .take(2)
                                .set(query.isCut() ? 0 : Query.ANY_ORDER)
                                .done());
        if (rows.size() > 1) {
            throw new TooManyRowsException(query.model().schema().relation());
        }
        return rows;
    }

    @SuppressWarnings("unchecked")
    private <K> void keyed(Expression<K> key, BiConsumer<K, T> action) {
        pipeline().requireRowByRow("a map by key", query());
        Read read = Read.of(
                query().edit().keys(List.of(Rewrites.spelt(query(), key.node))).done(),
                pipeline().target());
        ValueType type = read.plan().projection().keys().get(0).type();
        for (Object row : read.list()) {
            action.accept((K) type.fromStored(((Keyed) row).key()), pipeline().applyToOne(((Keyed) row).value()));
        }
    }

    private long pageSize(int size) {
        int most = relation().container().limits().maxPageSize();
        if (Arguments.atLeast("A page's size", size, 1) > most) {
            throw new InvalidInputException("A page may have at most " + most + " rows, but " + size
                    + " were asked for. The limit is maxPageSize (rom.limits.max-page-size).");
        }
        return size;
    }

    static <T> Optional<T> head(List<T> rows) {
        return rows.isEmpty() ? Optional.empty() : Optional.ofNullable(rows.get(0));
    }
}
