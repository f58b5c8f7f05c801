package dev.rom.core.internal.run;

import dev.rom.core.internal.query.Orders;
import dev.rom.core.internal.query.Query;
import dev.rom.core.spi.RowCursor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Streams the results of a query in flat memory. Nothing is sent before the first is asked for. */
public final class RowStream extends Spliterators.AbstractSpliterator<Object> {
    private static final int CHUNK = 1_000;

    private final Read read;
    private final @Nullable Batches batches;
    private @Nullable RowCursor<Object> cursor;
    private Iterator<Object> chunk = Collections.emptyIterator();
    private boolean closed;

    private RowStream(Query query, Object target) {
        super(Long.MAX_VALUE, Spliterator.ORDERED);
        this.read = Read.of(query, target);
        // Batches hold no connection while their children load, so they work on a pool of one and on every driver.
        this.batches = read.hasChildren() && Orders.isTotal(query) ? new Batches(query, target, CHUNK) : null;
        this.closed = query.has(Query.EMPTY);
    }

    /** Returns a stream that releases its cursor when it is closed, exhausted or fails. */
    public static Stream<Object> of(Query query, Object target) {
        RowStream rows = new RowStream(query, target);
        return StreamSupport.stream(rows, false).onClose(rows::close);
    }

    @Override
    public boolean tryAdvance(Consumer<? super Object> action) {
        boolean advanced = false;
        try {
            Iterator<Object> source = closed ? Collections.emptyIterator() : source();
            if (source.hasNext()) {
                action.accept(source.next());
                advanced = true;
            }
            return advanced;
        } finally {
            if (!advanced) {
                close();
            }
        }
    }

    /** A connection belongs to one thread's transaction, so the stream is never split. */
    @Override
    public @Nullable Spliterator<Object> trySplit() {
        return null;
    }

    private Iterator<Object> source() {
        if (chunk.hasNext()) {
            return chunk;
        }
        if (batches != null) {
            chunk = batches.hasNext() ? batches.next().iterator() : chunk;
            return chunk;
        }
        if (cursor == null) {
            cursor = read.plan().prepared().open(read.arguments());
        }
        if (!read.hasChildren()) {
            return cursor;
        }
        List<Object> rows = new ArrayList<>(CHUNK);
        while (rows.size() < CHUNK && cursor.hasNext()) {
            rows.add(cursor.next());
        }
        chunk = read.finish(rows).iterator();
        return chunk;
    }

    private void close() {
        closed = true;
        if (cursor != null) {
            cursor.close();
        }
    }
}
