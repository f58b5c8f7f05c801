package dev.rom.core.internal.document;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.evaluate.Evaluation;
import dev.rom.core.internal.evaluate.KeySet;
import dev.rom.core.internal.evaluate.Operations;
import dev.rom.core.internal.evaluate.Values;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the terms of one call on rows that are arrays.
 *
 * @param positions where a row holds a term's value, or -1 if that must be computed
 */
public record RowTerms(
        ToIntFunction<Term> positions, @Nullable Object[] arguments) {
    /** Returns the test that a row meets a condition, if there is one. */
    public Predicate<@Nullable Object[]> test(@Nullable Term condition) {
        return condition == null ? row -> true : value(condition)::holds;
    }

    /** Returns an order of rows. */
    public Comparator<@Nullable Object[]> order(List<Sort> keys) {
        List<Evaluation<@Nullable Object[]>> values = new ArrayList<>();
        keys.forEach(key -> values.add(value(key.term())));
        return (a, b) -> {
            int sign = 0;
            for (int i = 0; sign == 0 && i < keys.size(); i++) {
                Evaluation<@Nullable Object[]> value = values.get(i);
                sign = Values.compare(keys.get(i), value.on(a), value.on(b));
            }
            return sign;
        };
    }

    /** Returns the function from a row to a query's result. */
    public Function<@Nullable Object[], @Nullable Object[]> outputs(List<Output> outputs) {
        List<Evaluation<@Nullable Object[]>> values = new ArrayList<>();
        for (Output output : outputs) {
            Evaluation<@Nullable Object[]> value = value(output.term());
            values.add(row -> Values.cast(value.on(row), output.type().javaType()));
        }
        return row -> Evaluation.all(values, row);
    }

    /** Returns a query's limit or offset, or else a default. */
    public long number(Term.@Nullable Parameter parameter, long otherwise) {
        return parameter != null && arguments[parameter.index()] instanceof Long given ? given : otherwise;
    }

    Evaluation<@Nullable Object[]> value(Term term) {
        int position = positions.applyAsInt(term);
        if (position >= 0) {
            return row -> row[position];
        } else if (term instanceof Term.Parameter parameter) {
            return row -> arguments[parameter.index()];
        } else if (term instanceof Term.Selected selected) {
            return value(selected.term());
        } else if (term instanceof Term.Call call
                && call.operator() instanceof Builtin operator
                && !operator.aggregates()) {
            List<Term> operands = call.arguments();
            if (operator == Builtin.IN && operands.get(operands.size() - 1) instanceof Term.Parameters list) {
                List<Evaluation<@Nullable Object[]>> values = operands.stream()
                        .limit(operands.size() - 1L)
                        .map(this::value)
                        .toList();
                KeySet keys = KeySet.of(list, arguments[list.index()]);
                return row -> keys.contains(Evaluation.all(values, row));
            }
            return Operations.of(
                    operator,
                    operands.stream().map(this::value).toList(),
                    call.type().javaType());
        }
        throw new UnsupportedCapabilityException(
                "This gateway cannot compute " + Reported.describe(term) + " at that place in a statement.");
    }
}
