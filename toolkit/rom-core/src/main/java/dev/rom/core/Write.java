package dev.rom.core;

import dev.rom.core.error.UsageException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A write on its way through the plugins. Immutable. A long {@code insertAll} arrives as several. */
public final class Write {
    /** What a write does. */
    public enum Kind {
        /** Inserts rows, or upserts them. */
        CREATE,
        /** Updates the rows of a view. */
        UPDATE,
        /** Deletes the rows of a view. */
        DELETE
    }

    private final Kind kind;
    private final Relation<?> relation;
    private final List<Struct> rows;
    private final @Nullable Upsert upsert;
    private final @Nullable Struct original;
    final boolean single;

    Write(
            Kind kind,
            Relation<?> relation,
            List<Struct> rows,
            @Nullable Upsert upsert,
            boolean single,
            @Nullable Struct original) {
        this.original = original;
        this.kind = kind;
        this.relation = relation;
        this.rows = rows;
        this.upsert = upsert;
        this.single = single;
    }

    /** Returns what the write does. */
    public Kind kind() {
        return kind;
    }

    /** Returns the view that is written to. */
    public Relation<?> relation() {
        return relation;
    }

    /**
     * Returns the input by attribute name: the rows to create, one row of an update's new values (which may be
     * {@link Expression}s), or none for a delete. Values are as the caller gave them, not converted yet.
     */
    public List<Struct> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** Returns what a create does with a key that is taken, if it is an upsert. */
    public Optional<Upsert> upsert() {
        return Optional.ofNullable(upsert);
    }

    /** Returns the row as the caller read it before an update or delete, if the caller said. It may be partial. */
    public Optional<Struct> original() {
        return Optional.ofNullable(original);
    }

    /** Tells whether the view fixes the primary key, so that an update or delete reaches one row at most. */
    public boolean isByKey() {
        return relation.query().isSingle();
    }

    /** Returns the write with each of its {@link #rows()} changed. */
    public Write mapRows(UnaryOperator<Struct> change) {
        return new Write(kind, relation, rows.stream().map(change).toList(), upsert, single, original);
    }

    /** Returns the update or delete, restricted further. */
    public Write where(Condition condition) {
        return new Write(kind, relation.where(condition), rows, upsert, single, original);
    }

    /** Returns the create with another upsert. */
    public Write withUpsert(Upsert other) {
        return new Write(kind, relation, rows, other, single, original);
    }

    /** Returns an update of the same rows in place of this update or delete. */
    public Write asUpdate(Struct values) {
        if (kind == Kind.CREATE) {
            throw new UsageException(
                    "A create has no rows to update. Only an update or a delete can become an update.");
        }
        return new Write(Kind.UPDATE, relation, List.of(values), null, single, original);
    }
}
