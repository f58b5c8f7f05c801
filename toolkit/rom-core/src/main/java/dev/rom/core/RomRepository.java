package dev.rom.core;

import dev.rom.core.error.NotFoundException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.gateway.Transaction;
import dev.rom.core.gateway.TransactionOptions;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The application's own vocabulary for one relation. A subclass adds methods that build on {@link #root()}, so that
 * queries stay inside and plain records go out. Thread-safe. Inputs are those of {@link Commands}; a composite key is
 * a list of its parts.
 *
 * @param <R> the root relation
 * @param <T> what the methods here map its rows to
 */
public abstract class RomRepository<R extends Relation<R>, T> {
    private final R root;
    private final Class<T> type;

    /** Takes the root relation, or a view of it, and the record; the container checks the one against the other. */
    protected RomRepository(R root, Class<T> type) {
        this.root = root;
        this.type = type;
    }

    /** Returns the root relation. */
    protected final R root() {
        return root;
    }

    /** Reads the row with a primary key, if there is one. */
    public Optional<T> findByPk(Object... key) {
        return root.byPk(key).mapTo(type).findOne();
    }

    /**
     * Reads the row with a primary key.
     *
     * @throws NotFoundException if there is none
     */
    public T getByPk(Object... key) {
        return root.byPk(key).mapTo(type).one();
    }

    /** Inserts a row, and returns it as stored. */
    public T create(Object input) {
        return root.mapTo(type).commands().create(input);
    }

    /** Inserts rows, all or none, and returns them as stored, in input order. */
    public List<T> createAll(Iterable<?> inputs) {
        return root.mapTo(type).commands().createAll(inputs);
    }

    /** Updates the row with a primary key, if there is one, and returns it as stored. */
    public Optional<T> update(Object key, Object input) {
        return root.byPk(key).mapTo(type).commands().update(input);
    }

    /** Deletes the row with a primary key, if there is one, and returns it as it was. */
    public Optional<T> delete(Object... key) {
        return root.byPk(key).mapTo(type).commands().delete();
    }

    /** Runs work in a transaction of the root relation's gateway; see {@link Gateway#transaction(Supplier)}. */
    public <U extends @Nullable Object> U transaction(Supplier<U> work) {
        return root.gateway().transaction(work);
    }

    /** As {@link #transaction(Supplier)}, for work without a result. */
    public void transaction(Runnable work) {
        root.gateway().transaction(work);
    }

    /** As {@link #transaction(Supplier)}, with options and a handle on the transaction. */
    public <U extends @Nullable Object> U transaction(TransactionOptions options, Function<Transaction, U> work) {
        return root.gateway().transaction(options, work);
    }

    final Class<T> recordType() {
        return type;
    }
}
