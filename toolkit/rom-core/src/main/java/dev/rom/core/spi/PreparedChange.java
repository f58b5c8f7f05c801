package dev.rom.core.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A write that is ready to run, many times and from many threads.
 *
 * @param <T> the mapped row
 */
@FunctionalInterface
public interface PreparedChange<T> {
    /**
     * Runs the write.
     *
     * @param arguments the values of the change's parameters
     * @param rows for an insert, at least one row of stored values, nulls and {@link Change.Absent#VALUE}, in any
     *     number; otherwise empty
     * @param results receives the mapped rows, if the change returns any
     * @return the number of rows written
     */
    long run(@Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results);
}
