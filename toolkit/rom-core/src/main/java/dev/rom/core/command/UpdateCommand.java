package dev.rom.core.command;

import dev.rom.core.Commands;
import dev.rom.core.Condition;
import dev.rom.core.Relation;
import dev.rom.core.Rows;
import dev.rom.core.error.TooManyRowsException;
import java.util.List;
import java.util.Optional;

/**
 * A command class that updates rows. It reaches only the rows of the view that it was made with.
 *
 * @param <I> the input
 * @param <T> what the stored rows are mapped to
 */
public abstract class UpdateCommand<I, T> extends WriteCommand<T> {
    /** Takes the relation and the record; the container checks the one against the other. */
    protected UpdateCommand(Relation<?> relation, Class<T> type) {
        super(relation, type);
    }

    /** Takes the relation as it is, for structs, or mapped in any way. */
    protected UpdateCommand(Rows<T> rows) {
        super(rows);
    }

    /** Takes the relation, and the name of a mapper that gives the type. */
    protected UpdateCommand(Relation<?> relation, String mapper, Class<T> type) {
        super(relation, mapper, type);
    }

    /** Runs once a call, and returns the new values: anything that {@link Commands} takes. */
    protected Object before(I input) {
        return input;
    }

    /** Updates the row with a primary key, if there is one. A composite key is a list of its parts. */
    public Optional<T> call(Object key, I input) {
        return update(byKey(key), input, true).stream().findFirst();
    }

    /**
     * Updates the only row that meets a condition, if there is one.
     *
     * @throws TooManyRowsException if there are several; none is changed
     */
    public Optional<T> call(Condition condition, I input) {
        return update(relation().where(condition), input, true).stream().findFirst();
    }

    /** Updates the rows that meet a condition, and returns them in their new state. */
    public List<T> callAll(Condition condition, I input) {
        return update(relation().where(condition), input, cardinality() == Cardinality.ONE);
    }

    private List<T> update(Relation<?> view, I input, boolean one) {
        return run(
                view,
                commands -> one ? commands.update(before(input)).stream().toList() : commands.updateAll(before(input)));
    }
}
