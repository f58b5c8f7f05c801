package dev.rom.core.changeset;

import dev.rom.core.Command;
import dev.rom.core.Relation;
import dev.rom.core.error.NotFoundException;
import java.util.Optional;

/**
 * A reusable changeset class: one allow-list and one set of rules for the creates and updates of a relation. Like a
 * command class it is registered by name, injectable and thread-safe.
 *
 * @param <T> what the stored row is mapped to
 */
public abstract class ChangesetDefinition<T> implements Command {
    private final Relation<?> relation;
    private final Class<T> type;

    /** Takes the relation, or a view of it, and the record; the container checks the one against the other. */
    protected ChangesetDefinition(Relation<?> relation, Class<T> type) {
        this.relation = relation;
        this.type = type;
    }

    /** Adds the allow-list, the steps and the rules to a create or an update, which {@link Changeset#kind()} tells apart. */
    protected abstract Changeset<T> define(Changeset<T> changeset);

    /** Returns the changeset that creates a row. */
    public Changeset<T> create(Object input) {
        return define(Changeset.create(relation.mapTo(type), input));
    }

    /**
     * Reads the row with a primary key, and returns the changeset that updates it. A composite key is a list.
     *
     * @throws NotFoundException if there is none
     */
    public Changeset<T> update(Object key, Object input) {
        return define(Changeset.update(relation.byPk(key).mapTo(type), input));
    }

    @Override
    public Relation<?> relation() {
        return relation;
    }

    @Override
    public Optional<Class<?>> resultType() {
        return Optional.of(type);
    }
}
