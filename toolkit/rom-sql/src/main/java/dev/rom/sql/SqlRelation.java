package dev.rom.sql;

import dev.rom.core.Relation;
import dev.rom.core.RelationExtension;
import dev.rom.core.Rows;
import dev.rom.core.spi.RowLock;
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

    /** Returns the statement that reads this view, with placeholders for its values and without combined children. */
    public final String toSql() {
        return toSql(this);
    }

    /** As {@link #toSql()}, for mapped rows, which select only what their type names. */
    public static String toSql(Rows<?> rows) {
        return RelationExtension.text(rows);
    }

    /** Returns the database's plan for {@link #toSql()} with this view's values. The query is not run. */
    public final String explain() {
        return explain(this);
    }

    /** As {@link #explain()}, for mapped rows. */
    public static String explain(Rows<?> rows) {
        return RelationExtension.explain(rows);
    }
}
