package dev.rom.core.memory;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.evaluate.Values;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Frame;
import dev.rom.core.spi.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A window function. */
final class Windowing {
    private final Builtin operator;
    private final List<Formula> arguments;
    private final Class<?> type;
    private final List<Formula> partition;
    private final Sorting order;
    private final @Nullable Frame frame;

    Windowing(Term.Over over, Compiler compiler) {
        if (!(over.function() instanceof Term.Call call && call.operator() instanceof Builtin builtin)) {
            throw Compiler.unsupported("a window over anything but an aggregate, a rank, lag or lead");
        }
        operator = builtin;
        arguments = compiler.compile(call.arguments());
        type = over.type().javaType();
        partition = compiler.compile(over.partition());
        order = new Sorting(over.order(), compiler);
        frame = over.frame();
    }

    /** Puts the function's value in each tuple's windows. */
    void fill(List<Tuple> tuples, int position) {
        for (List<Tuple> members : SelectPlan.groups(tuples, partition)) {
            List<Tuple> rows = order.sort(members);
            Aggregate running = new Aggregate(operator, arguments, type);
            int peersFrom = 0;
            int peersTo = 0;
            long denseRank = 0;
            for (int i = 0; i < rows.size(); i++) {
                if (i == peersTo) {
                    peersFrom = i;
                    denseRank++;
                    while (peersTo < rows.size() && order.ties(rows.get(i), rows.get(peersTo))) {
                        peersTo++;
                    }
                    if (operator.aggregates()) {
                        rows.subList(peersFrom, peersTo).forEach(running::add);
                    }
                }
                Object value =
                        switch (operator) {
                            case ROW_NUMBER -> i + 1;
                            case RANK -> peersFrom + 1;
                            case DENSE_RANK -> denseRank;
                            case LAG -> neighbour(rows, i - 1);
                            case LEAD -> neighbour(rows, i + 1);
                            case COUNT, COUNT_DISTINCT, SUM, AVG, MIN, MAX ->
                                frame == null ? running.result() : framed(rows, i, frame);
                            default -> throw new UsageException(operator + " is no window function.");
                        };
                rows.get(i).windows[position] = Values.cast(value, type);
            }
        }
    }

    private @Nullable Object neighbour(List<Tuple> rows, int index) {
        return index < 0 || index >= rows.size() ? null : arguments.get(0).on(rows.get(index));
    }

    private @Nullable Object framed(List<Tuple> rows, int index, Frame around) {
        Aggregate aggregate = new Aggregate(operator, arguments, type);
        int end = (int) Math.min(rows.size(), index + 1L + around.following());
        rows.subList(Math.max(0, index - around.preceding()), end).forEach(aggregate::add);
        return aggregate.result();
    }
}
