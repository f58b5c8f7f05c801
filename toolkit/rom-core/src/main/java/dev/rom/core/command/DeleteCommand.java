package dev.rom.core.command;

import dev.rom.core.Condition;
import dev.rom.core.Relation;
import dev.rom.core.Rows;
import dev.rom.core.error.TooManyRowsException;
import java.util.List;
import java.util.Optional;

/**
 * A command class that deletes rows. It reaches only the rows of the view that it was made with.
 *
 * @param <T> what the deleted rows are mapped to
 */
public abstract class DeleteCommand<T> extends WriteCommand<T> {
    /** Takes the relation and the record; the container checks the one against the other. */
    protected DeleteCommand(Relation<?> relation, Class<T> type) {
        super(relation, type);
    }

    /** Takes the relation as it is, for structs, or mapped in any way. */
    protected DeleteCommand(Rows<T> rows) {
        super(rows);
    }

    /** Takes the relation, and the name of a mapper that gives the type. */
    protected DeleteCommand(Relation<?> relation, String mapper, Class<T> type) {
        super(relation, mapper, type);
    }

    /** Runs once a call, with the view of the rows that are about to go. */
    protected void before(Relation<?> doomed) {}

    /** Deletes the row with a primary key, if there is one. A composite key is a list of its parts. */
    public Optional<T> call(Object key) {
        return delete(byKey(key), true).stream().findFirst();
    }

    /**
     * Deletes the only row that meets a condition, if there is one.
     *
     * @throws TooManyRowsException if there are several; none is deleted
     */
    public Optional<T> call(Condition condition) {
        return delete(relation().where(condition), true).stream().findFirst();
    }

    /** Deletes the rows that meet a condition, and returns them as they were. */
    public List<T> callAll(Condition condition) {
        return delete(relation().where(condition), cardinality() == Cardinality.ONE);
    }

    private List<T> delete(Relation<?> view, boolean one) {
        return run(view, commands -> {
            before(view.where(Condition.allOf(
                    plugins().stream().map(plugin -> plugin.scope(view)).toList())));
            return one ? commands.delete().stream().toList() : commands.deleteAll();
        });
    }
}
