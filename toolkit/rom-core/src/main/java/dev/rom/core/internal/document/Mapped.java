package dev.rom.core.internal.document;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are read when the first is asked for, and mapped one by one.
 *
 * @param <R> a row
 * @param <T> a result
 */
public final class Mapped<R, T> implements Iterator<T> {
    private final Supplier<Iterator<R>> source;
    private final Function<R, T> mapping;
    private @Nullable Iterator<R> rows;

    /** Takes what starts the read, and the mapping. */
    public Mapped(Supplier<Iterator<R>> source, Function<R, T> mapping) {
        this.source = source;
        this.mapping = mapping;
    }

    @Override
    public boolean hasNext() {
        return rows().hasNext();
    }

    @Override
    public T next() {
        return mapping.apply(rows().next());
    }

    /** Returns the remaining results. */
    public List<T> toList() {
        List<T> all = new ArrayList<>();
        forEachRemaining(all::add);
        return all;
    }

    private Iterator<R> rows() {
        if (rows == null) {
            rows = source.get();
        }
        return rows;
    }
}
