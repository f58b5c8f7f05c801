package dev.rom.core.memory;

import dev.rom.core.internal.evaluate.Operations;
import dev.rom.core.internal.evaluate.Values;
import dev.rom.core.spi.Builtin;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The value of an aggregate over the tuples that it has been given so far. */
final class Aggregate {
    private final Builtin operator;
    private final Formula argument;
    private final Class<?> type;
    private final Set<Object> distinct = new HashSet<>();
    private BigDecimal sum = BigDecimal.ZERO;
    private @Nullable Object extreme;
    private long count;

    Aggregate(Builtin operator, List<Formula> arguments, Class<?> type) {
        this.operator = operator;
        this.argument = arguments.isEmpty() ? tuple -> true : arguments.get(0);
        this.type = type;
    }

    void add(Tuple tuple) {
        Object value = argument.on(tuple);
        if (value == null) {
            return;
        }
        count++;
        if (operator == Builtin.COUNT_DISTINCT) {
            distinct.add(Values.key(value));
        } else if (operator == Builtin.SUM || operator == Builtin.AVG) {
            sum = sum.add((BigDecimal) Objects.requireNonNull(Values.cast(Operations.number(value), BigDecimal.class)));
        } else if (operator != Builtin.COUNT
                && (extreme == null || (Values.compare(value, extreme) < 0) == (operator == Builtin.MIN))) {
            extreme = value;
        }
    }

    @Nullable
    Object result() {
        Object value =
                switch (operator) {
                    case COUNT -> count;
                    case COUNT_DISTINCT -> distinct.size();
                    case SUM -> count == 0 ? null : sum;
                    case AVG -> count == 0 ? null : sum.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128);
                    default -> extreme;
                };
        return Values.cast(value, type);
    }
}
