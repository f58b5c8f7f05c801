package dev.rom.core.command;

import dev.rom.core.Association;
import dev.rom.core.Commands;
import dev.rom.core.Relation;
import dev.rom.core.Rows;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * A command class that inserts rows.
 *
 * @param <I> the input of one row
 * @param <T> what the stored rows are mapped to
 */
public abstract class CreateCommand<I, T> extends InsertCommand<I, T> {
    /** Takes the relation and the record; the container checks the one against the other. */
    protected CreateCommand(Relation<?> relation, Class<T> type) {
        super(relation, type);
    }

    /** Takes the relation as it is, for structs, or mapped in any way. */
    protected CreateCommand(Rows<T> rows) {
        super(rows);
    }

    /** Takes the relation, and the name of a mapper that gives the type. */
    protected CreateCommand(Relation<?> relation, String mapper, Class<T> type) {
        super(relation, mapper, type);
    }

    /** Inserts a row, and returns it as stored. */
    public T call(I input) {
        return callAll(Collections.singletonList(input)).get(0);
    }

    /** Inserts a child that takes its parent's key; see {@link #callAll(Association, Object, Iterable)}. */
    public T call(Association<?> association, Object parent, I input) {
        return callAll(association, parent, Collections.singletonList(input)).get(0);
    }

    /** Returns this command followed by a step that takes the stored row. */
    public <U> Composition<I, U> then(Function<? super T, ? extends U> next) {
        return Composition.<I, T>of(this, this::call).then(next);
    }

    @Override
    final List<T> write(Commands<T> commands, List<Object> rows) {
        return commands.createAll(rows);
    }
}
