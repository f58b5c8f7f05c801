package dev.rom.sql.internal.run;

import dev.rom.core.error.UsageException;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.ReadPreference;
import dev.rom.core.spi.RowCursor;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.StatementListener;
import dev.rom.core.spi.Term;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.type.JdbcType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;

/** A rendered query. */
public final class SqlRead<T> implements PreparedRead<T> {
    private final Engine engine;
    private final Rendered sql;
    private final RowReader<T> reader;
    private final boolean locks;
    private final boolean replica;

    public SqlRead(Engine engine, Select select, RowMapping<T> mapping) {
        Renderer renderer = new Renderer(engine.dialect());
        this.engine = engine;
        this.sql = renderer.select(select);
        this.locks = renderer.locks();
        this.replica = select.hints().contains(ReadPreference.REPLICA);
        this.reader = new RowReader<>(renderer, select.schema(), outputs(renderer, select), mapping);
    }

    /** Only a table's own column is sure to hold what its type says. A union, for one, may widen it. */
    private static List<Output> outputs(Renderer renderer, Select select) {
        Set<Integer> tables = Stream.concat(
                        Stream.of(select.from()), select.joins().stream().map(Join::from))
                .filter(from -> from.source() instanceof Source.Stored)
                .map(From::id)
                .collect(Collectors.toSet());
        return select.outputs().stream()
                .map(output -> output.term() instanceof Term.Read read && tables.contains(read.from())
                        ? output
                        : new Output(output.name(), output.term(), JdbcType.forComputed(renderer.type(output.type()))))
                .toList();
    }

    @Override
    public List<T> list(@Nullable Object[] arguments) {
        requireTransactionForLocks();
        if (replica) {
            // A read can be repeated, so a healthy replica is spared the round trip of a check.
            try (Session session = engine.replicaSession(false)) {
                try {
                    return rows(session, arguments);
                } catch (DataAccessResourceFailureException e) {
                    if (!session.lostReplica(e)) {
                        throw e;
                    }
                }
            }
        }
        try (Session session = session()) {
            return rows(session, arguments);
        }
    }

    private Session session() {
        return replica ? engine.replicaSession(true) : engine.session();
    }

    private List<T> rows(Session session, @Nullable Object[] arguments) {
        List<T> rows = new ArrayList<>();
        session.query(sql, arguments, reader, rows);
        return rows;
    }

    @Override
    public RowCursor<T> open(@Nullable Object[] arguments) {
        requireTransactionForLocks();
        return Cursor.open(engine, this::session, sql, arguments, reader);
    }

    @Override
    public String text(@Nullable Object[] arguments) {
        return sql.text(arguments);
    }

    @Override
    public String explain(@Nullable Object[] arguments) {
        Rendered explain = sql.after(engine.dialect().clauses().explain() + " ");
        String text = explain.text(arguments);
        try (Session session = session()) {
            StatementListener.Completion completion = session.started(explain, text, arguments);
            RuntimeException failure = null;
            try (PreparedStatement statement = session.connection().prepareStatement(text)) {
                try (ResultSet plan =
                        session.ready(statement, explain, arguments).executeQuery()) {
                    return lines(plan);
                } finally {
                    session.resetTimeout(statement);
                }
            } catch (SQLException e) {
                failure = session.translate(e, explain, text, arguments);
                throw failure;
            } finally {
                completion.finished(-1, failure);
            }
        }
    }

    private static String lines(ResultSet plan) throws SQLException {
        ResultSetMetaData columns = plan.getMetaData();
        StringJoiner lines = new StringJoiner("\n");
        while (plan.next()) {
            StringJoiner line = new StringJoiner(", ");
            for (int i = 1; i <= columns.getColumnCount(); i++) {
                String value = plan.getString(i);
                if (value != null) {
                    line.add(columns.getColumnCount() == 1 ? value : columns.getColumnLabel(i) + "=" + value);
                }
            }
            lines.add(line.toString());
        }
        return lines.toString();
    }

    private void requireTransactionForLocks() {
        if (locks && !engine.connections().inTransaction()) {
            throw new UsageException("Relation '" + sql.schema().relation() + "' locks rows outside a transaction,"
                    + " where the locks would end with the statement. Read it in a transaction on gateway '"
                    + sql.schema().gateway() + "'.");
        }
    }
}
