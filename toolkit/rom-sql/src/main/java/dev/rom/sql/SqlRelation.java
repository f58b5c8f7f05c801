package dev.rom.sql;

import dev.rom.core.Relation;
import dev.rom.core.RelationExtension;
import dev.rom.core.Rows;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.spi.ReadPreference;
import dev.rom.core.spi.RowLock;
import dev.rom.sql.internal.named.NamedQueries;
import dev.rom.sql.internal.store.SqlStore;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A relation on a table or view of a SQL database, with the views that only SQL has.
 *
 * @param <R> the subclass itself
 */
public abstract class SqlRelation<R extends SqlRelation<R>> extends Relation<R> {
    /** Makes a relation that belongs to no container yet: it has its attributes, but cannot query. */
    protected SqlRelation() {}

    /** Locks the rows that are read until the transaction ends, waiting for others' locks. Needs a transaction. */
    public final R forUpdate() {
        return forUpdate(RowLock.WhenHeld.WAIT);
    }

    /** As {@link #forUpdate()}, with a choice of what happens at a row that another transaction has locked. */
    public final R forUpdate(RowLock.WhenHeld whenHeld) {
        return extension().lock(new RowLock(false, whenHeld));
    }

    /** Keeps others from changing the rows that are read until the transaction ends. Needs a transaction. */
    public final R forShare() {
        return forShare(RowLock.WhenHeld.WAIT);
    }

    /** As {@link #forShare()}, with a choice of what happens at a row that another transaction has locked. */
    public final R forShare(RowLock.WhenHeld whenHeld) {
        return extension().lock(new RowLock(true, whenHeld));
    }

    /**
     * Lets a replica answer this view and what it combines, so the rows may lag behind. Inside a transaction, in a write
     * and on a gateway without replicas it changes nothing.
     */
    public final R fromReplica() {
        return extension().hint(ReadPreference.REPLICA);
    }

    /** Returns the distinct rows of both views. Outputs are matched by position, and named as in this one. */
    public final R union(SqlRelation<?> other) {
        return extension().union(other, false);
    }

    /** As {@link #union}, but keeps duplicates. */
    public final R unionAll(SqlRelation<?> other) {
        return extension().union(other, true);
    }

    /**
     * Returns this view as a common table expression, to query, join or use in a subquery. The attribute fields of the
     * result refer to it.
     */
    public final R cte(String name) {
        return extension().common(name);
    }

    /**
     * Returns this view's rows, and those that a step finds from the rows of the round before, until it finds no new
     * one. Each row appears once, so a cycle in the data ends the search, unless an output counts the rounds.
     *
     * @param step is given the rows of the round before, and selects outputs like this view's
     */
    public final R recursive(String name, Function<R, ? extends SqlRelation<?>> step) {
        return extension().recursive(name, step, false);
    }

    /** As {@link #recursive}, but keeps duplicates. The step must end a cycle in the data by itself. */
    public final R recursiveAll(String name, Function<R, ? extends SqlRelation<?>> step) {
        return extension().recursive(name, step, true);
    }

    /** As {@link #query(String, Object)}, for a query without parameters. */
    public final R query(String name) {
        return query(name, Map.of());
    }

    /**
     * Returns a view of the rows of a named query, such as that in {@code sql/<relation>/<name>.sql}. It can be mapped
     * and refined like any other, and keeps the query's own order until it is given another. A column that is named
     * like an attribute is read as that attribute. A relation with no table says {@code @Dataset(infer = false)}.
     *
     * @param parameters a map, a struct or a record, with a value for each {@code :name} and no other. A collection
     *     or an array expands, and null is NULL.
     * @see SqlFiles
     */
    public final R query(String name, Object parameters) {
        return queries().view(extension(), schema(), name, parameters);
    }

    /** As {@link #execute(String, Object)}, for a statement without parameters. */
    public final long execute(String name) {
        return execute(name, Map.of());
    }

    /** Runs a named statement that writes, and returns the number of rows. Plugins add nothing to it. */
    public final long execute(String name, Object parameters) {
        return queries().execute(extension(), schema(), name, parameters);
    }

    /**
     * Runs a named statement that writes and returns rows, and maps them as {@link #mapTo} does. If they cannot be
     * mapped, nothing is written.
     */
    public final <T> List<T> executeReturning(String name, Object parameters, Class<T> type) {
        return queries().executeReturning(extension(), schema(), name, parameters, type);
    }

    private NamedQueries queries() {
        if (extension().store() instanceof SqlStore store) {
            return store.queries();
        }
        throw new UnsupportedCapabilityException("Relation '" + schema().relation()
                + "' asks for a named query, but gateway '" + schema().gateway() + "' is no SQL gateway.");
    }

    /** Returns the statement that reads this view, with placeholders for its values and without combined children. */
    public final String toSql() {
        return sqlOf(this);
    }

    /** As {@link #toSql()}, for mapped rows, which select only what their type names. */
    public static String sqlOf(Rows<?> rows) {
        return RelationExtension.text(rows);
    }
}
