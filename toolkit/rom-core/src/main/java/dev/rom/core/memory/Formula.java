package dev.rom.core.memory;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A term that is ready to evaluate. A condition gives true, false, or null for unknown. */
@FunctionalInterface
interface Formula {
    @Nullable Object on(Tuple tuple);

    default boolean holds(Tuple tuple) {
        return Objects.equals(on(tuple), true);
    }

    static @Nullable Object[] all(List<Formula> formulas, Tuple tuple) {
        @Nullable Object[] values = new Object[formulas.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = formulas.get(i).on(tuple);
        }
        return values;
    }

    static @Nullable Object matchKey(List<Formula> formulas, Tuple tuple) {
        return Values.matchKey(formulas.size(), part -> formulas.get(part).on(tuple));
    }
}
