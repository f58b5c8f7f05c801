package dev.rom.core.memory;

import dev.rom.core.internal.evaluate.Evaluation;
import dev.rom.core.internal.evaluate.Values;
import dev.rom.core.spi.RowLock;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;

/** A query that is ready to run, clause by clause in the order that SQL gives them. */
final class SelectPlan {
    private final Select select;
    private final Compiler.Clauses clauses = new Compiler.Clauses();
    private final Matches matches;
    private final List<Formula> groupBy;
    private final Formula having;
    private final List<Formula> outputs;
    private final Sorting order;
    private final List<Formula> limitPer;
    private final boolean grouped;

    SelectPlan(Select select, Compiler compiler) {
        this.select = select;
        Compiler.Clauses outer = compiler.collectInto(clauses);
        matches = new Matches(select.from(), select.joins(), select.where(), compiler);
        groupBy = compiler.compile(select.groupBy());
        having = compiler.condition(select.having());
        outputs = select.outputs().stream().map(compiler::output).toList();
        order = new Sorting(select.order(), compiler);
        limitPer = compiler.compile(select.limitPer());
        grouped = clauses.aggregates || !groupBy.isEmpty() || select.having() != null;
        compiler.collectInto(outer);
    }

    /** Splits tuples by the values of some formulas, in the order in which those first occur. */
    static Collection<List<Tuple>> groups(List<Tuple> tuples, List<Formula> by) {
        Map<Object, List<Tuple>> groups = new LinkedHashMap<>();
        for (Tuple tuple : tuples) {
            groups.computeIfAbsent(Values.groupKey(Evaluation.all(by, tuple)), unseen -> new ArrayList<>())
                    .add(tuple);
        }
        return groups.values();
    }

    List<@Nullable Object[]> rows(Tuple outer) {
        List<Tuple> tuples = matches.find(outer);
        if (grouped) {
            tuples = group(tuples, outer);
        }
        fillWindows(tuples);
        tuples = order.sort(tuples);
        if (select.distinct()) {
            tuples = groups(tuples, outputs).stream().map(equal -> equal.get(0)).toList();
        }
        RowLock lock = select.lock();
        if (lock != null && lock.whenHeld() == RowLock.WhenHeld.SKIP) {
            tuples = tuples.stream().filter(tuple -> !isHeld(tuple, lock)).toList();
        }
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Tuple tuple : cut(tuples, outer)) {
            if (lock != null) {
                lock(tuple, lock);
            }
            rows.add(Evaluation.all(outputs, tuple));
        }
        return rows;
    }

    private List<Tuple> group(List<Tuple> tuples, Tuple outer) {
        List<Tuple> groups = new ArrayList<>();
        for (List<Tuple> members : groupBy.isEmpty() ? List.of(tuples) : groups(tuples, groupBy)) {
            Tuple group = (members.isEmpty() ? outer : members.get(0)).in(outer.execution);
            group.group = members;
            if (having.holds(group)) {
                groups.add(group);
            }
        }
        return groups;
    }

    private void fillWindows(List<Tuple> tuples) {
        int count = clauses.windows.size();
        if (count > 0) {
            tuples.forEach(tuple -> tuple.windows = new Object[count]);
        }
        for (int i = 0; i < count; i++) {
            clauses.windows.get(i).fill(tuples, i);
        }
    }

    private List<Tuple> cut(List<Tuple> tuples, Tuple outer) {
        long offset = count(select.offset(), 0, outer);
        long limit = count(select.limit(), Long.MAX_VALUE, outer);
        if (limitPer.isEmpty()) {
            int from = (int) Math.min(offset, tuples.size());
            return tuples.subList(from, from + (int) Math.min(limit, tuples.size() - from));
        }
        Map<Object, Long> seen = new HashMap<>();
        List<Tuple> kept = new ArrayList<>();
        for (Tuple tuple : tuples) {
            long number = seen.merge(Values.groupKey(Evaluation.all(limitPer, tuple)), 1L, Long::sum);
            if (number > offset && number - offset <= limit) {
                kept.add(tuple);
            }
        }
        return kept;
    }

    private boolean isHeld(Tuple tuple, RowLock lock) {
        Row row = stored(tuple);
        return row != null && row.blocker(tuple.execution.work, lock.shared()) != null;
    }

    private void lock(Tuple tuple, RowLock lock) {
        if (lock.whenHeld() == RowLock.WhenHeld.FAIL && isHeld(tuple, lock)) {
            throw new CannotAcquireLockException("Another transaction holds a row of relation '"
                    + select.schema().relation() + "'.");
        }
        Row row = stored(tuple);
        if (row != null) {
            tuple.execution.work.lock(row, lock.shared());
        }
    }

    private @Nullable Row stored(Tuple tuple) {
        if (grouped || !(select.from().source() instanceof Source.Stored)) {
            throw Compiler.unsupported("a lock on rows that are grouped or come from another query");
        }
        @Nullable Object[] values = tuple.row(select.from().id());
        return values == null ? null : Row.of(values);
    }

    private static long count(Term.@Nullable Parameter parameter, long otherwise, Tuple tuple) {
        Object value = parameter == null ? null : tuple.execution.argument(parameter.index());
        return value == null ? otherwise : (Long) value;
    }
}
