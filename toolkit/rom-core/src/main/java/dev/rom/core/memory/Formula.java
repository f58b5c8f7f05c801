package dev.rom.core.memory;

import dev.rom.core.internal.evaluate.Evaluation;
import dev.rom.core.internal.evaluate.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A term that is ready to evaluate. A condition gives true, false, or null for unknown. */
@FunctionalInterface
interface Formula extends Evaluation<Tuple> {
    static @Nullable Object matchKey(List<Formula> formulas, Tuple tuple) {
        return Values.matchKey(formulas.size(), part -> formulas.get(part).on(tuple));
    }
}
