package dev.rom.core.spi;

import java.lang.invoke.MethodHandle;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a row of stored values, one for each output of a statement, into a result. A result may be null.
 *
 * @param <T> the result
 */
public interface RowMapping<T> {
    /** Maps a row that the adapter holds as an array. The array is neither kept nor changed. */
    T map(@Nullable Object[] row);

    /**
     * Composes the adapter's getters with the result's constructor, so that nothing is built in between. Call it once
     * for a prepared statement.
     *
     * @return a handle of type {@code (rowType) -> Object}, which throws whatever the getters throw
     */
    MethodHandle compile(Class<?> rowType, Getters getters);

    /** Reads the outputs from an adapter's own kind of row. An output may be read more than once, in any order. */
    interface Getters {
        /** Returns a handle of type {@code (rowType) -> Object} for the stored value of an output, counted from 0. */
        MethodHandle boxed(int output);

        /**
         * Returns a handle of type {@code (rowType) -> primitive} that reads an output without boxing, or null to
         * leave that to {@link #boxed(int)}. It is asked for only if the output's type is that primitive's wrapper.
         *
         * @param onNull gives what to throw for a null
         */
        default @Nullable MethodHandle primitive(int output, Class<?> primitive, Supplier<RuntimeException> onNull) {
            return null;
        }
    }
}
