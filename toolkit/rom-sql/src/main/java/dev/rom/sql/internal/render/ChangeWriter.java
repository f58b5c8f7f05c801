package dev.rom.sql.internal.render;

import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.type.JdbcType;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes one insert, update or delete. */
public final class ChangeWriter {
    private final Renderer renderer;
    private final Schema schema;
    private final Scope scope;
    private final SelectWriter queries;
    private final Sql out = new Sql();

    ChangeWriter(Renderer renderer, Schema schema, From target) {
        this.renderer = renderer;
        this.schema = schema;
        this.scope = new Scope(renderer.dialect().identifiers());
        this.queries = new SelectWriter(renderer, scope, schema);
        scope.target(target, schema);
    }

    /** Begins an insert. The caller adds the rows to {@link #sql()}, unless there are no fields. */
    public ChangeWriter insert(List<Field> fields) {
        out.add("INSERT INTO " + scope.table(schema) + " ");
        out.add(fields.isEmpty() ? renderer.dialect().clauses().defaultRow() : "(" + columns(fields) + ") ");
        return this;
    }

    public Sql sql() {
        return out;
    }

    public ChangeWriter rowsOf(Select select) {
        queries.query(out, select, false);
        return this;
    }

    public ChangeWriter onConflict(List<Field> key, List<Change.Put> puts, @Nullable Term condition) {
        out.add(" ON CONFLICT (" + columns(key) + ") DO " + (puts.isEmpty() ? "NOTHING" : "UPDATE"));
        return puts.isEmpty() ? this : set(puts).where(condition);
    }

    public ChangeWriter lockOnConflict(Field field) {
        String clause = renderer.dialect().clauses().lockOnConflict(column(field));
        out.add(clause.isEmpty() ? "" : " " + clause);
        return this;
    }

    public ChangeWriter update(List<Change.Put> puts) {
        out.add("UPDATE " + scope.table(schema));
        return set(puts);
    }

    public ChangeWriter delete() {
        out.add("DELETE FROM " + scope.table(schema));
        return this;
    }

    public ChangeWriter where(@Nullable Term condition) {
        if (condition != null) {
            queries.terms().whole(out.add(" WHERE "), condition);
        }
        return this;
    }

    /** Finishes a statement that gives back the outputs, or only a count if there are none. */
    public Rendered finish(String operation, List<Output> returning) {
        if (returning.isEmpty()) {
            return out.finish(schema, operation);
        }
        // SQLite takes an unknown quoted name for a text, unless it is qualified.
        String qualifier = renderer.has(Feature.DELTA_TABLES)
                ? ""
                : scope.name(schema, schema.dataset().name()) + ".";
        Sql columns = new Sql();
        columns.each(
                returning,
                ", ",
                output -> columns.fill(
                        renderer.type(output.type()).selection(),
                        hole -> columns.add(qualifier + column(((Term.Read) output.term()).field()))));
        if (renderer.has(Feature.DELTA_TABLES)) {
            String table = operation.equals("delete") ? " FROM OLD TABLE (" : " FROM FINAL TABLE (";
            return new Sql()
                    .add("SELECT ")
                    .add(columns)
                    .add(table)
                    .add(out)
                    .add(")")
                    .finish(schema, operation);
        }
        return out.add(" RETURNING ").add(columns).finish(schema, operation);
    }

    /** Returns the table as it is written in SQL. */
    public String table() {
        return scope.table(schema);
    }

    private ChangeWriter set(List<Change.Put> puts) {
        out.add(" SET ").each(puts, ", ", put -> {
            out.add(column(put.field()) + " = ");
            Term bound = put.value() instanceof Term.Incoming own ? renderer.incoming(own.field()) : put.value();
            if (bound instanceof Term.Parameter value) {
                SqlType type = JdbcType.forStoring(renderer.type(value.type()));
                out.add(type.placeholder(false), new Slot.Value(value.index(), type));
            } else {
                queries.terms().whole(out, put.value());
            }
        });
        return this;
    }

    private String columns(List<Field> fields) {
        return fields.stream().map(this::column).collect(Collectors.joining(", "));
    }

    private String column(Field field) {
        return scope.name(schema, field.column().name());
    }
}
