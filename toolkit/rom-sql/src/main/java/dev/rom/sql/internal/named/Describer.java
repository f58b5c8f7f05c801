package dev.rom.sql.internal.named;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.NativeQuery;
import dev.rom.core.spi.NativeStatement;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.internal.file.Effect;
import dev.rom.sql.internal.file.OrderClause;
import dev.rom.sql.internal.file.ReturningClause;
import dev.rom.sql.internal.file.SqlStatement;
import dev.rom.sql.internal.render.AsWritten;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.run.Engine;
import dev.rom.sql.internal.run.Session;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the columns of one query, and a form of it that keeps its order inside another statement. */
final class Describer {
    private static final String HELPER = "rom_order_";

    private final Engine engine;
    private final Session session;
    private final Schema schema;
    private final Definition definition;
    private final Function<Template, NativeStatement> binder;

    /** Takes what gives a text its values. */
    Describer(
            Engine engine,
            Session session,
            Schema schema,
            Definition definition,
            Function<Template, NativeStatement> binder) {
        this.engine = engine;
        this.session = session;
        this.schema = schema;
        this.definition = definition;
        this.binder = binder;
    }

    /** Prepares the statement as it is written, and returns its columns. */
    List<Column> columns() throws SQLException {
        List<Column> columns = probe(definition.template());
        if (columns.isEmpty() && definition.effect() == Effect.WRITE_RETURNING) {
            if (session.run("Asking for the driver's name", Probe::isConnectorJ)) {
                throw new UsageException("Connector/J gives no rows for a write, so it cannot run " + definition
                        + ". Drop the RETURNING clause, or use MariaDB's own driver.");
            }
            SqlStatement alike = ReturningClause.asQuery(definition.statement(), definition.syntax())
                    .orElse(null);
            columns = alike == null ? columns : probe(Template.of(alike));
        }
        Set<String> names = new HashSet<>();
        for (Column column : columns) {
            if (!names.add(Names.snakeCase(column.name()))) {
                throw new UsageException("There are two columns '" + Names.snakeCase(column.name()) + "' in "
                        + definition + ". Give each a name of its own with AS.");
            }
        }
        if (columns.isEmpty() && definition.effect().returnsRows()) {
            throw new UsageException("The driver cannot tell the columns of " + definition + " without running it."
                    + " Write it as a SELECT.");
        }
        return columns;
    }

    Described describe() throws SQLException {
        List<Column> columns = columns();
        Described opaque = new Described(definition, null, columns, columns.size(), List.of());
        if (definition.effect().writes()) {
            return opaque;
        }
        OrderClause clause = new OrderClause(definition.statement(), definition.syntax());
        List<NativeQuery.Key> order = new ArrayList<>();
        List<String> helpers = new ArrayList<>();
        for (OrderClause.Key key : clause.keys()) {
            int column = column(key, columns);
            if (column < 0) {
                column = columns.size() + helpers.size();
                helpers.add(key.sql() + " AS " + HELPER + (helpers.size() + 1));
            }
            boolean low = !engine.dialect().features().contains(Feature.NULLS_SORT_HIGH);
            order.add(new NativeQuery.Key(
                    column, key.descending(), Objects.requireNonNullElse(key.nullsFirst(), low != key.descending())));
        }
        for (String form : forms(clause, String.join(", ", helpers))) {
            Template inner = Template.of(SqlStatement.parse(
                    form, definition.syntax(), definition.statement().origin()));
            List<Column> all = inside(inner);
            if (all.size() == columns.size() + helpers.size()) {
                List<Column> named = new ArrayList<>();
                for (int i = 0; i < all.size(); i++) {
                    named.add(Column.of(
                            all.get(i).name(),
                            (i < columns.size() ? columns : all).get(i).type()));
                }
                return new Described(definition, inner, named, columns.size(), order);
            }
        }
        return opaque;
    }

    String text() {
        NativeStatement statement = binder.apply(definition.template());
        return render(statement).text(statement.arguments());
    }

    /** A key that is not selected is computed from the query's tables, or else from its result's names. */
    private static List<String> forms(OrderClause clause, String helpers) {
        if (helpers.isEmpty()) {
            return List.of(clause.unordered());
        }
        String outside = "SELECT rom_rows.*, " + helpers + " FROM (" + clause.unordered() + ") rom_rows";
        return Stream.concat(clause.selecting(helpers).stream(), Stream.of(outside))
                .toList();
    }

    /** As in SQL, the name of an output goes before that of a table's column. */
    private static int column(OrderClause.Key key, List<Column> columns) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).name().equalsIgnoreCase(key.name())) {
                return i;
            }
        }
        return key.position() <= columns.size() ? key.position() - 1 : -1;
    }

    /** Returns the columns of a form as a subquery, or none if the database does not take it as one. */
    private List<Column> inside(Template inner) throws SQLException {
        try {
            return probe(inner.around("SELECT * FROM (", ") rom_query"));
        } catch (SQLException e) {
            if (e instanceof java.sql.SQLTransientException
                    || String.valueOf(e.getSQLState()).matches("(08|40|57).*")) {
                throw e;
            }
            return List.of();
        }
    }

    /** On PostgreSQL a statement that fails to prepare ends its transaction, so it gets a savepoint. */
    private List<Column> probe(Template template) throws SQLException {
        NativeStatement statement = binder.apply(template);
        Rendered sql = render(statement);
        Connection connection = session.run("Preparing a query", same -> same);
        java.sql.Savepoint savepoint = connection.getAutoCommit() ? null : connection.setSavepoint();
        try {
            return Probe.describe(
                    connection,
                    engine.dialect(),
                    sql,
                    statement.arguments(),
                    definition.effect().returnsRows());
        } catch (SQLException e) {
            if (savepoint != null) {
                connection.rollback(savepoint);
            }
            throw e;
        } finally {
            if (savepoint != null) {
                connection.releaseSavepoint(savepoint);
            }
        }
    }

    private Rendered render(NativeStatement statement) {
        return new Renderer(engine.dialect())
                .asWritten(schema, new AsWritten(statement.text(), definition.operation(), false));
    }
}
