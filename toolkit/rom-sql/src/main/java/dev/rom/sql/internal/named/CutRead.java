package dev.rom.sql.internal.named;

import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.RowCursor;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Applies a limit and an offset to the rows of a statement that can take neither. */
record CutRead<T>(PreparedRead<T> whole, Term.@Nullable Parameter limit, Term.@Nullable Parameter offset)
        implements PreparedRead<T> {

    @Override
    public List<T> list(@Nullable Object[] arguments) {
        return whole.list(arguments).stream()
                .skip(value(offset, arguments, 0))
                .limit(value(limit, arguments, Long.MAX_VALUE))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    @Override
    public RowCursor<T> open(@Nullable Object[] arguments) {
        RowCursor<T> rows = whole.open(arguments);
        return new RowCursor<>() {
            private long toSkip = value(offset, arguments, 0);
            private long left = value(limit, arguments, Long.MAX_VALUE);

            @Override
            public boolean hasNext() {
                for (; toSkip > 0 && rows.hasNext(); toSkip--) {
                    rows.next();
                }
                return left > 0 && rows.hasNext();
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                left--;
                return rows.next();
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    @Override
    public String text(@Nullable Object[] arguments) {
        return whole.text(arguments);
    }

    @Override
    public String explain(@Nullable Object[] arguments) {
        return whole.explain(arguments);
    }

    private static long value(Term.@Nullable Parameter count, @Nullable Object[] arguments, long otherwise) {
        return count == null ? otherwise : (Long) Objects.requireNonNull(arguments[count.index()]);
    }
}
