package dev.rom.core.internal.document;

import dev.rom.core.spi.RowCursor;
import dev.rom.core.spi.StatementListener;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A cursor that releases what it holds and tells the listener, once, however it ends. */
final class ReportedCursor<T> implements RowCursor<T> {
    private final Iterator<T> rows;
    private final Runnable release;
    private final StatementListener.Completion completion;
    private long count;
    private boolean ended;

    ReportedCursor(Iterator<T> rows, Runnable release, StatementListener.Completion completion) {
        this.rows = rows;
        this.release = release;
        this.completion = completion;
    }

    @Override
    public boolean hasNext() {
        if (!ended && !watched(rows::hasNext)) {
            end(null);
        }
        return !ended;
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        count++;
        return watched(rows::next);
    }

    @Override
    public void close() {
        end(null);
    }

    private <R> R watched(Supplier<R> step) {
        try {
            return step.get();
        } catch (RuntimeException | Error failure) {
            end(failure);
            throw failure;
        }
    }

    private void end(@Nullable Throwable failure) {
        if (!ended) {
            ended = true;
            try {
                release.run();
            } finally {
                completion.finished(failure == null ? count : -1, failure);
            }
        }
    }
}
