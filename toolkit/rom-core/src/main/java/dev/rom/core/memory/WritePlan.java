package dev.rom.core.memory;

import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.internal.evaluate.Evaluation;
import dev.rom.core.internal.evaluate.Values;
import dev.rom.core.schema.Field;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A write that is ready to run. If it fails half-way, {@link Locks} undoes it. */
final class WritePlan {
    /** Stands for the written dataset among the ids of sources. */
    static final int TARGET = -1;

    private final Change change;
    private final Heap heap;
    private final int source;
    private final BiFunction<Tuple, List<@Nullable Object[]>, List<@Nullable Object[]>> write;
    private final List<Formula> returning;

    /** A new value for a column. */
    private record Put(int slot, Class<?> type, Formula value, boolean ofIncoming) {}

    WritePlan(Change change, Compiler compiler) {
        this.change = change;
        heap = compiler.storage.heap(change.schema());
        source = change.target().id();
        compiler.layOut(change.target(), heap::slot);
        compiler.layOutIncoming(heap::slot);
        write = compile(compiler);
        returning = change.returning().stream().map(compiler::output).toList();
    }

    /** Returns the outputs of each row that was written. */
    List<@Nullable Object[]> run(Tuple start, List<@Nullable Object[]> input) {
        List<@Nullable Object[]> results = new ArrayList<>();
        for (@Nullable Object[] values : write.apply(start, input)) {
            results.add(Evaluation.all(returning, start.with(source, values)));
        }
        return results;
    }

    private BiFunction<Tuple, List<@Nullable Object[]>, List<@Nullable Object[]>> compile(Compiler compiler) {
        if (change instanceof Change.Update update) {
            Matches matches = new Matches(update.target(), List.of(), update.where(), compiler);
            List<Put> puts = puts(update.values(), compiler);
            return (start, none) -> update(found(matches, start, update.atMostOne()), puts, start.execution.work);
        } else if (change instanceof Change.Delete delete) {
            Matches matches = new Matches(delete.target(), List.of(), delete.where(), compiler);
            return (start, none) -> delete(found(matches, start, delete.atMostOne()), start.execution.work);
        } else if (change instanceof Change.Copy copy) {
            SelectPlan query = new SelectPlan(copy.select(), compiler);
            return (start, none) -> insert(start, copy.fields(), query.rows(start), null);
        }
        Change.Insert insert = (Change.Insert) change;
        Change.Conflict conflict = insert.conflict();
        Clash clash = conflict == null
                ? null
                : new Clash(
                        heap.slots(conflict.key()),
                        puts(conflict.updates(), compiler),
                        compiler.condition(conflict.condition()));
        return (start, rows) -> insert(start, insert.fields(), rows, clash);
    }

    /** What an upsert does with a row whose key is taken. */
    private record Clash(List<Integer> key, List<Put> puts, Formula condition) {}

    private List<Put> puts(List<Change.Put> puts, Compiler compiler) {
        return puts.stream()
                .map(put -> new Put(
                        heap.slot(put.field()),
                        put.field().type().stored().javaType(),
                        compiler.compile(put.value()),
                        put.value() instanceof Term.Incoming incoming
                                && incoming.field().name().equals(put.field().name())))
                .toList();
    }

    private List<Tuple> found(Matches matches, Tuple start, boolean atMostOne) {
        List<Tuple> tuples = matches.find(start);
        tuples.forEach(tuple -> start.execution.work.lock(Row.of(stored(tuple)), false));
        if (atMostOne && tuples.size() > 1) {
            throw new TooManyRowsException(change.schema().relation());
        }
        return tuples;
    }

    /** All values are computed before any is stored, and keys are checked after all are, as the standard has it. */
    private List<@Nullable Object[]> update(List<Tuple> tuples, List<Put> puts, Work work) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        tuples.forEach(tuple -> rows.add(updated(tuple, puts)));
        rows.forEach(values -> work.write(Row.of(values), values));
        rows.forEach(values -> Constraints.check(heap, values, change.schema(), work));
        return rows;
    }

    private List<@Nullable Object[]> delete(List<Tuple> tuples, Work work) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        tuples.forEach(tuple -> rows.add(stored(tuple)));
        rows.forEach(values -> work.write(Row.of(values), null));
        return rows;
    }

    private List<@Nullable Object[]> insert(
            Tuple start, List<Field> fields, List<@Nullable Object[]> input, @Nullable Clash clash) {
        Work work = start.execution.work;
        List<Integer> slots = heap.slots(fields);
        List<@Nullable Object[]> rows = new ArrayList<>(input.size());
        for (@Nullable Object[] row : input) {
            @Nullable Object[] given = given(fields, slots, row);
            @Nullable Object[] values = filled(given);
            @Nullable Object[] taken = clash == null ? null : Constraints.other(heap.index(clash.key), values, work);
            if (clash != null && taken != null) {
                Tuple tuple = start.with(source, taken);
                tuple.incoming = values;
                values = resolved(clash, tuple, given);
            }
            if (values != null) {
                work.write(Row.of(values), values);
                Constraints.check(heap, values, change.schema(), work);
                rows.add(values);
            }
        }
        return rows;
    }

    /** Returns the new values of the row that an upsert met, or null to leave it alone. */
    private @Nullable Object @Nullable [] resolved(Clash clash, Tuple tuple, @Nullable Object[] given) {
        if (clash.puts.isEmpty()) {
            return null;
        }
        tuple.execution.work.lock(Row.of(stored(tuple)), false);
        List<Put> puts = clash.puts.stream()
                .filter(put -> !put.ofIncoming || given[put.slot] != Change.Absent.VALUE)
                .toList();
        return clash.condition.holds(tuple) ? updated(tuple, puts) : null;
    }

    private @Nullable Object[] given(List<Field> fields, List<Integer> slots, @Nullable Object[] row) {
        @Nullable Object[] values = heap.blank();
        for (int i = 0; i < fields.size(); i++) {
            if (row[i] != Change.Absent.VALUE) {
                values[slots.get(i)] =
                        Values.handOver(row[i], fields.get(i).type().stored().javaType());
                heap.reserve(slots.get(i), row[i]);
            }
        }
        return values;
    }

    private @Nullable Object[] filled(@Nullable Object[] given) {
        @Nullable Object[] values = given.clone();
        for (int slot = 1; slot < values.length; slot++) {
            if (values[slot] == Change.Absent.VALUE) {
                values[slot] = heap.fill(slot);
            }
        }
        return values;
    }

    private @Nullable Object[] updated(Tuple tuple, List<Put> puts) {
        @Nullable Object[] values = heap.copy(stored(tuple));
        for (Put put : puts) {
            values[put.slot] = Values.handOver(put.value.on(tuple), put.type);
            heap.reserve(put.slot, values[put.slot]);
        }
        return values;
    }

    private @Nullable Object[] stored(Tuple tuple) {
        return Objects.requireNonNull(tuple.row(source));
    }
}
