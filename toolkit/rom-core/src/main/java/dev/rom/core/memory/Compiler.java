package dev.rom.core.memory;

import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.evaluate.Evaluation;
import dev.rom.core.internal.evaluate.KeySet;
import dev.rom.core.internal.evaluate.Operations;
import dev.rom.core.internal.evaluate.Values;
import dev.rom.core.schema.Field;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Turns the terms of one statement into formulas. */
final class Compiler {
    final Storage storage;
    /** The names of the columns of each recursion that is being compiled. */
    final Map<String, List<Output>> recursions = new HashMap<>();

    private final Map<Integer, ToIntFunction<Field>> layouts = new HashMap<>();
    private int sources;
    private Clauses clauses = new Clauses();

    /** What the clauses of one query turn out to hold. */
    static final class Clauses {
        final List<Windowing> windows = new ArrayList<>();
        boolean aggregates;
    }

    Compiler(Storage storage) {
        this.storage = storage;
    }

    Tuple begin(Work work, @Nullable Object[] arguments) {
        return new Tuple(new Execution(work, arguments, Map.of()), sources);
    }

    /** Says where the rows of a source hold each attribute. */
    void layOut(From from, ToIntFunction<Field> layout) {
        layouts.put(from.id(), layout);
        sources = Math.max(sources, from.id() + 1);
    }

    /** Makes aggregates and windows count for other clauses, and returns those that they counted for. */
    Clauses collectInto(Clauses other) {
        Clauses before = clauses;
        clauses = other;
        return before;
    }

    List<Formula> compile(List<Term> terms) {
        return terms.stream().map(this::compile).toList();
    }

    Formula condition(@Nullable Term term) {
        return term == null ? tuple -> true : compile(term);
    }

    Formula output(Output output) {
        Formula value = compile(output.term());
        Class<?> type = output.type().javaType();
        return tuple -> Values.handOver(value.on(tuple), type);
    }

    Formula compile(Term term) {
        if (term instanceof Term.Read read) {
            int source = read.from();
            int slot = Objects.requireNonNull(layouts.get(source)).applyAsInt(read.field());
            return tuple -> Heap.get(tuple.row(source), slot);
        } else if (term instanceof Term.Parameter parameter) {
            return tuple -> tuple.execution.argument(parameter.index());
        } else if (term instanceof Term.Selected selected) {
            return compile(selected.term());
        } else if (term instanceof Term.Incoming incoming) {
            int slot = Objects.requireNonNull(layouts.get(WritePlan.TARGET)).applyAsInt(incoming.field());
            return tuple -> Heap.get(tuple.incoming, slot);
        } else if (term instanceof Term.Subquery subquery) {
            return scalar(subquery);
        } else if (term instanceof Term.Over over) {
            Windowing window = new Windowing(over, this);
            int position = clauses.windows.size();
            clauses.windows.add(window);
            return tuple -> tuple.windows[position];
        } else if (term instanceof Term.Call call && call.operator() instanceof Builtin operator) {
            return call(operator, call);
        }
        throw unsupported(
                term instanceof Term.Call call
                        ? "the operator " + call.operator().name()
                        : "SQL text");
    }

    /** Says where an incoming row holds each attribute. */
    void layOutIncoming(ToIntFunction<Field> layout) {
        layouts.put(WritePlan.TARGET, layout);
    }

    /** Returns the rows of a subquery, which runs once unless it reads the rows around it. */
    Function<Tuple, List<@Nullable Object[]>> rows(Term.Subquery subquery) {
        return Execution.once(Reads.of(subquery).isEmpty(), new SelectPlan(subquery.select(), this)::rows);
    }

    /** Returns the right-hand side of an {@code IN}. */
    Function<Tuple, KeySet> keys(Term term) {
        if (term instanceof Term.Subquery subquery) {
            return Execution.once(Reads.of(term).isEmpty(), rows(subquery).andThen(KeySet::new));
        }
        Term.Parameters list = (Term.Parameters) term;
        return Execution.once(true, tuple -> KeySet.of(list, tuple.execution.argument(list.index())));
    }

    static UnsupportedCapabilityException unsupported(String what) {
        return new UnsupportedCapabilityException("The in-memory adapter cannot run " + what
                + ". Test this query on the database that it is written for.");
    }

    private Formula call(Builtin operator, Term.Call call) {
        List<Term> terms = call.arguments();
        if (operator == Builtin.IN) {
            List<Formula> values = compile(terms.subList(0, terms.size() - 1));
            Function<Tuple, KeySet> keys = keys(terms.get(terms.size() - 1));
            return tuple -> keys.apply(tuple).contains(Evaluation.all(values, tuple));
        } else if (operator == Builtin.EXISTS) {
            Function<Tuple, List<@Nullable Object[]>> rows = rows((Term.Subquery) terms.get(0));
            return tuple -> !rows.apply(tuple).isEmpty();
        }
        List<Formula> arguments = compile(terms);
        Class<?> type = call.type().javaType();
        if (operator.aggregates()) {
            clauses.aggregates = true;
            return tuple -> {
                Aggregate aggregate = new Aggregate(operator, arguments, type);
                tuple.group.forEach(aggregate::add);
                return aggregate.result();
            };
        }
        return Operations.<Tuple>of(operator, List.copyOf(arguments), type)::on;
    }

    private Formula scalar(Term.Subquery subquery) {
        Function<Tuple, List<@Nullable Object[]>> query = rows(subquery);
        return tuple -> {
            List<@Nullable Object[]> rows = query.apply(tuple);
            if (rows.size() > 1) {
                throw new TooManyRowsException(subquery.select().schema().relation());
            }
            return rows.isEmpty() ? null : rows.get(0)[0];
        };
    }
}
