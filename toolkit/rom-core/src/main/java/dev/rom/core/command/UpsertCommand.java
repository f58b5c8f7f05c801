package dev.rom.core.command;

import dev.rom.core.Commands;
import dev.rom.core.Relation;
import dev.rom.core.Rows;
import dev.rom.core.Upsert;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A command class that inserts rows, or updates those whose key is taken.
 *
 * @param <I> the input of one row
 * @param <T> what the stored rows are mapped to
 */
public abstract class UpsertCommand<I, T> extends InsertCommand<I, T> {
    private final Upsert upsert;

    /** Takes the relation and the record; the container checks the one against the other. */
    protected UpsertCommand(Relation<?> relation, Class<T> type, Upsert upsert) {
        super(relation, type);
        this.upsert = upsert;
    }

    /** Takes the relation as it is, for structs, or mapped in any way. */
    protected UpsertCommand(Rows<T> rows, Upsert upsert) {
        super(rows);
        this.upsert = upsert;
    }

    /** Takes the relation, and the name of a mapper that gives the type. */
    protected UpsertCommand(Relation<?> relation, String mapper, Class<T> type, Upsert upsert) {
        super(relation, mapper, type);
        this.upsert = upsert;
    }

    /** Inserts or updates a row, and returns it as stored. Empty if the stored row was left alone. */
    public Optional<T> call(I input) {
        return callAll(Collections.singletonList(input)).stream().findFirst();
    }

    /** Returns this command followed by a step that takes its result. */
    public <U> Composition<I, U> then(Function<? super Optional<T>, ? extends U> next) {
        return Composition.<I, Optional<T>>of(this, this::call).then(next);
    }

    @Override
    final List<T> write(Commands<T> commands, List<Object> rows) {
        return commands.upsertAll(rows, upsert);
    }
}
