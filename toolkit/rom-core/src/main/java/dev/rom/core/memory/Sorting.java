package dev.rom.core.memory;

import dev.rom.core.internal.evaluate.Evaluation;
import dev.rom.core.internal.evaluate.Values;
import dev.rom.core.spi.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An order of tuples. Ties keep the order in which they came. */
final class Sorting {
    private final List<Sort> sorts;
    private final List<Formula> keys;

    Sorting(List<Sort> sorts, Compiler compiler) {
        this.sorts = sorts;
        this.keys = compiler.compile(sorts.stream().map(Sort::term).toList());
    }

    List<Tuple> sort(List<Tuple> tuples) {
        if (sorts.isEmpty()) {
            return tuples;
        }
        List<Map.Entry<Tuple, @Nullable Object[]>> entries = new ArrayList<>(tuples.size());
        tuples.forEach(tuple -> entries.add(Map.entry(tuple, Evaluation.all(keys, tuple))));
        entries.sort((a, b) -> compare(a.getValue(), b.getValue()));
        return entries.stream().map(Map.Entry::getKey).toList();
    }

    boolean ties(Tuple a, Tuple b) {
        return compare(Evaluation.all(keys, a), Evaluation.all(keys, b)) == 0;
    }

    private int compare(@Nullable Object[] left, @Nullable Object[] right) {
        for (int i = 0; i < left.length; i++) {
            int sign = Values.compare(sorts.get(i), left[i], right[i]);
            if (sign != 0) {
                return sign;
            }
        }
        return 0;
    }
}
