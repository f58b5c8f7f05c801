package dev.rom.core.command;

import dev.rom.core.Command;
import dev.rom.core.Commands;
import dev.rom.core.Relation;
import dev.rom.core.Rows;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What all command classes share. A subclass is thread-safe, and takes its relation in the constructor. A call runs
 * the hooks and the write in one transaction, or under a savepoint of the current one: if a hook throws, nothing was
 * written, its own writes to that gateway included. A gateway without transactions cannot undo a write.
 *
 * @param <T> what the stored rows are mapped to
 */
public abstract class WriteCommand<T> implements Command {
    private final Relation<?> relation;
    private final Function<Relation<?>, Rows<T>> mapping;
    private final @Nullable Class<T> type;

    WriteCommand(Relation<?> relation, Class<T> type) {
        this.relation = relation;
        this.mapping = view -> view.mapTo(type);
        this.type = type;
    }

    WriteCommand(Rows<T> rows) {
        this.relation = rows.relation();
        this.mapping = rows::from;
        this.type = null;
    }

    WriteCommand(Relation<?> relation, String mapper, Class<T> type) {
        this.relation = relation;
        // A mapper is found by name only once the container exists.
        this.mapping = view -> view.mapWith(mapper, type);
        this.type = null;
    }

    @Override
    public Relation<?> relation() {
        return relation;
    }

    @Override
    public Optional<Class<?>> resultType() {
        return Optional.ofNullable(type);
    }

    /** Declares how many rows a call may write. */
    protected Cardinality cardinality() {
        return Cardinality.MANY;
    }

    /** Runs for each row that was written, before the commit, and returns what the caller gets in its place. */
    protected T after(T row) {
        return row;
    }

    final List<T> run(Relation<?> view, Function<Commands<T>, List<T>> write) {
        Commands<T> commands = mapping.apply(view).commands().using(plugins());
        return commands.atomically(
                () -> write.apply(commands).stream().map(this::after).toList());
    }

    /** Returns the command's own view narrowed by key, so that a caller cannot step outside it. */
    final Relation<?> byKey(Object key) {
        return relation.byPk(key);
    }
}
