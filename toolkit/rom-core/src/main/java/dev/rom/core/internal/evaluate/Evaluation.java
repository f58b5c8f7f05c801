package dev.rom.core.internal.evaluate;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A term that is ready to evaluate. A condition gives true, false, or null for unknown.
 *
 * @param <R> what the term reads its attributes from
 */
@FunctionalInterface
public interface Evaluation<R> {
    /** Returns the term's value. */
    @Nullable
    Object on(R row);

    /** Tells whether a condition is true, rather than false or unknown. */
    default boolean holds(R row) {
        return Objects.equals(on(row), true);
    }

    /** Returns the values of several terms. */
    static <R> @Nullable Object[] all(List<? extends Evaluation<R>> terms, R row) {
        @Nullable Object[] values = new Object[terms.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = terms.get(i).on(row);
        }
        return values;
    }
}
