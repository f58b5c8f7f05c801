package dev.rom.sql.internal.run;

import dev.rom.core.spi.RowCursor;
import dev.rom.core.spi.StatementListener;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.internal.render.Rendered;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.support.JdbcUtils;

/** Streams a result. It gives its connection back as soon as the last row is read, or anything fails. */
final class Cursor<T> implements RowCursor<T> {
    private final Engine engine;
    private final Rendered sql;
    private final @Nullable Object[] arguments;
    private final String text;
    private final RowReader<T> reader;
    private final Session session;
    private StatementListener.Completion completion = StatementListener.Completion.NONE;
    private @Nullable PreparedStatement statement;
    private @Nullable ResultSet rows;
    private @Nullable Spool spool;
    private Thread owner = Thread.currentThread();
    private boolean ownTransaction;
    private boolean restoreAutoCommit;
    private boolean released;
    private boolean onRow;
    private long count;

    private Cursor(
            Engine engine,
            Supplier<Session> sessions,
            Rendered sql,
            @Nullable Object[] arguments,
            RowReader<T> reader) {
        this.engine = engine;
        this.sql = sql;
        this.arguments = arguments;
        this.text = sql.text(arguments);
        this.reader = reader;
        this.session = sessions.get();
    }

    static <T> Cursor<T> open(
            Engine engine,
            Supplier<Session> sessions,
            Rendered sql,
            @Nullable Object[] arguments,
            RowReader<T> reader) {
        Cursor<T> cursor = new Cursor<>(engine, sessions, sql, arguments, reader);
        try {
            cursor.start(engine.dialect().features());
            return cursor;
        } catch (SQLException | IOException | RuntimeException e) {
            throw cursor.fail(e);
        }
    }

    private void start(Set<Feature> features) throws SQLException, IOException {
        completion = session.started(sql, text, arguments);
        Connection connection = session.connection();
        boolean shared = session.isShared();
        if (!shared && !features.contains(Feature.AUTOCOMMIT_CURSORS) && connection.getAutoCommit()) {
            connection.setAutoCommit(false);
            restoreAutoCommit = true;
        }
        ownTransaction = !shared && !connection.getAutoCommit();
        statement = connection.prepareStatement(text, ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY);
        statement.setFetchSize(features.contains(Feature.FETCH_SIZE) ? engine.fetchSize() : Integer.MIN_VALUE);
        rows = session.ready(statement, sql, arguments).executeQuery();
        if (shared && !features.contains(Feature.INTERLEAVED_CURSORS)) {
            // Any code may use the transaction's connection next, and would fail or pull the rest into memory.
            spill();
        } else if (!features.contains(Feature.SNAPSHOT_CURSORS)) {
            engine.blockingCursors().add(this);
        }
    }

    @Override
    public boolean hasNext() {
        if (spool != null) {
            return !spool.isEmpty();
        }
        if (!onRow && rows != null) {
            owner = Thread.currentThread();
            try {
                onRow = rows.next();
                if (!onRow) {
                    finish();
                }
            } catch (SQLException | RuntimeException e) {
                throw fail(e);
            }
        }
        return onRow;
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        try {
            if (spool != null) {
                return reader.map(spool.take());
            }
            onRow = false;
            count++;
            return reader.read(Objects.requireNonNull(rows));
        } catch (SQLException | IOException | ClassNotFoundException | RuntimeException e) {
            throw fail(e);
        }
    }

    @Override
    public void close() {
        release(null);
        try {
            if (spool != null) {
                spool.close();
            }
        } catch (IOException e) {
            throw spoolFailure(e);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    void spillIfOwned() {
        try {
            if (owner == Thread.currentThread()) {
                spill();
            }
        } catch (SQLException | IOException | RuntimeException e) {
            throw fail(e);
        }
    }

    private void spill() throws SQLException, IOException {
        ResultSet open = Objects.requireNonNull(rows);
        spool = new Spool();
        for (boolean more = onRow || open.next(); more; more = open.next()) {
            spool.add(reader.stored(open));
            count++;
        }
        finish();
    }

    private void finish() throws SQLException {
        session.requireComplete(Objects.requireNonNull(statement), sql);
        release(null);
    }

    private RuntimeException fail(Exception cause) {
        RuntimeException failure = cause instanceof SQLException e
                ? session.translate(e, sql, text, arguments)
                : cause instanceof RuntimeException unchecked ? unchecked : spoolFailure(cause);
        release(failure);
        close();
        return failure;
    }

    private RuntimeException spoolFailure(Exception cause) {
        return new DataAccessResourceFailureException(
                "A stream of relation '" + sql.schema().relation() + "' could not keep its rows in a temporary file.",
                cause);
    }

    private void release(@Nullable RuntimeException failure) {
        if (released) {
            return;
        }
        released = true;
        onRow = false;
        engine.blockingCursors().remove(this);
        JdbcUtils.closeResultSet(rows);
        rows = null;
        if (statement != null) {
            session.resetTimeout(statement);
            JdbcUtils.closeStatement(statement);
        }
        try (session) {
            if (ownTransaction) {
                session.connection().commit();
            }
            if (restoreAutoCommit) {
                session.connection().setAutoCommit(true);
            }
        } catch (SQLException e) {
            if (failure == null) {
                throw session.translate(e, sql, text, arguments);
            }
        } finally {
            completion.finished(failure == null ? count : -1, failure);
        }
    }
}
