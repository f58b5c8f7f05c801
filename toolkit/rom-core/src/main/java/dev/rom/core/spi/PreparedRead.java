package dev.rom.core.spi;

import dev.rom.core.error.UnsupportedCapabilityException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query that is ready to run, many times and from many threads.
 *
 * @param <T> the mapped row
 */
public interface PreparedRead<T> {
    /** Returns all rows, in a new list that the caller may change. */
    List<T> list(@Nullable Object[] arguments);

    /** Returns the rows one by one. */
    RowCursor<T> open(@Nullable Object[] arguments);

    /** Returns the statement that these arguments would send, without their values. */
    String text(@Nullable Object[] arguments);

    /** Returns the store's plan for the query, without running it. */
    default String explain(@Nullable Object[] arguments) {
        throw new UnsupportedCapabilityException("This gateway cannot explain a query.");
    }
}
