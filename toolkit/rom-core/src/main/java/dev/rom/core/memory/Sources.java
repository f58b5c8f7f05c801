package dev.rom.core.memory;

import dev.rom.core.internal.evaluate.Values;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataRetrievalFailureException;

/** Compiles the sources that are no dataset. */
final class Sources {
    /** Ends a recursion that never would, before it fills the heap. */
    private static final int MOST_RECURSIVE_ROWS = 1_000_000;

    private Sources() {}

    static Function<Tuple, List<@Nullable Object[]>> compile(From from, Compiler compiler) {
        Source source = from.source();
        if (source instanceof Source.Derived derived) {
            layOut(from, derived.select().outputs(), compiler);
            return new SelectPlan(derived.select(), compiler)::rows;
        } else if (source instanceof Source.Union union) {
            layOut(from, union.left().outputs(), compiler);
            SelectPlan left = new SelectPlan(union.left(), compiler);
            SelectPlan right = new SelectPlan(union.right(), compiler);
            return tuple -> {
                List<@Nullable Object[]> rows = new ArrayList<>(left.rows(tuple));
                rows.addAll(right.rows(tuple));
                return union.all() ? rows : unseen(rows, new HashSet<>());
            };
        } else if (source instanceof Source.Common common) {
            layOut(from, common.select().outputs(), compiler);
            return common(common, compiler);
        } else if (source instanceof Source.Recursion recursion) {
            layOut(from, Objects.requireNonNull(compiler.recursions.get(recursion.name())), compiler);
            return tuple -> tuple.execution.recursion(recursion.name());
        }
        throw Compiler.unsupported("SQL text");
    }

    private static Function<Tuple, List<@Nullable Object[]>> common(Source.Common common, Compiler compiler) {
        SelectPlan anchor = new SelectPlan(common.select(), compiler);
        if (common.step() == null) {
            return anchor::rows;
        }
        compiler.recursions.put(common.name(), common.select().outputs());
        SelectPlan step = new SelectPlan(common.step(), compiler);
        return tuple -> {
            Set<Object> seen = new HashSet<>();
            List<@Nullable Object[]> rows = new ArrayList<>();
            List<@Nullable Object[]> round = anchor.rows(tuple);
            while (!round.isEmpty()) {
                List<@Nullable Object[]> added = common.all() ? round : unseen(round, seen);
                rows.addAll(added);
                if (rows.size() > MOST_RECURSIVE_ROWS) {
                    throw new DataRetrievalFailureException(
                            "Recursion '" + common.name() + "' has not ended after " + MOST_RECURSIVE_ROWS
                                    + " rows. Does the data have a cycle? Then drop duplicates, or limit the depth.");
                }
                round = added.isEmpty() ? added : step.rows(tuple.in(tuple.execution.round(common.name(), added)));
            }
            return rows;
        };
    }

    private static List<@Nullable Object[]> unseen(List<@Nullable Object[]> rows, Set<Object> seen) {
        List<@Nullable Object[]> kept = new ArrayList<>();
        for (@Nullable Object[] row : rows) {
            if (seen.add(Values.groupKey(row))) {
                kept.add(row);
            }
        }
        return kept;
    }

    private static void layOut(From from, List<Output> outputs, Compiler compiler) {
        List<String> names = outputs.stream().map(Output::name).toList();
        compiler.layOut(from, field -> names.indexOf(field.column().name()));
    }
}
