package dev.rom.sql.internal.run;

import dev.rom.core.error.ConversionException;
import dev.rom.core.gateway.internal.Callbacks;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.StatementListener;
import dev.rom.core.spi.StoreContext;
import dev.rom.sql.dialect.Diagnostics;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.render.Rendered;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** One connection, for the length of one call. */
public final class Session implements AutoCloseable {
    private static final Object[] NO_VALUES = {};

    private final Engine engine;
    private final Connections.Lease lease;
    private final Connection connection;
    private boolean timed;
    private boolean inUnit;

    /** Work on the bare connection. */
    @FunctionalInterface
    public interface Work<T> {
        T on(Connection connection) throws SQLException;
    }

    private record WantedKey(String column, SqlType type, List<Object> found) {}

    Session(Engine engine, Connections.Lease lease) {
        this.engine = engine;
        this.lease = lease;
        this.connection = lease.connection();
    }

    /** Runs a statement that has a result, and returns the number of rows that it added to the list. */
    public <T> int query(Rendered sql, @Nullable Object[] arguments, RowReader<T> reader, List<T> results) {
        String text = sql.text(arguments);
        StatementListener.Completion completion = started(sql, text, arguments);
        int count = 0;
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            try (ResultSet rows = ready(statement, sql, arguments).executeQuery()) {
                for (; rows.next(); count++) {
                    results.add(reader.read(rows));
                }
                requireComplete(statement, sql);
            } finally {
                resetTimeout(statement);
            }
        } catch (SQLException e) {
            throw failed(completion, translate(e, sql, text, arguments));
        } catch (RuntimeException e) {
            throw failed(completion, e);
        }
        completion.finished(count, null);
        return count;
    }

    /** Runs a statement that has only a count. */
    public long update(Rendered sql, @Nullable Object[] arguments) {
        return execute(sql, arguments, null);
    }

    /** Prepares a statement of fixed text once, runs it for each of the arguments, and returns the sum of the counts. */
    public long updateEach(Rendered sql, List<@Nullable Object[]> calls) {
        @Nullable Object[] arguments = calls.get(0);
        String text = sql.text(arguments);
        StatementListener.Completion completion = started(sql, text, arguments);
        long sum = 0;
        long count = 0;
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            try {
                for (int i = 0; i < calls.size(); i++) {
                    if (i > 0) {
                        completion.finished(count, null);
                        arguments = calls.get(i);
                        completion = started(sql, text, arguments);
                    }
                    count = ready(statement, sql, arguments).executeUpdate();
                    sum += count;
                }
            } finally {
                resetTimeout(statement);
            }
        } catch (SQLException e) {
            throw failed(completion, translate(e, sql, text, arguments));
        } catch (RuntimeException e) {
            throw failed(completion, e);
        }
        completion.finished(count, null);
        return sum;
    }

    /** Runs an insert of one row, and adds the value that the database generated for a column to the list. */
    public void insert(Rendered sql, @Nullable Object[] arguments, String column, SqlType type, List<Object> keys) {
        execute(sql, arguments, new WantedKey(column, type, keys));
    }

    /** Runs a statement that is expected to fail at times, on a database where that would end the transaction. */
    public long updateUnderSavepoint(Rendered sql, @Nullable Object[] arguments) {
        return underSavepoint(() -> update(sql, arguments));
    }

    private long execute(Rendered sql, @Nullable Object[] arguments, @Nullable WantedKey key) {
        String text = sql.text(arguments);
        StatementListener.Completion completion = started(sql, text, arguments);
        long count;
        try (PreparedStatement statement = key == null
                ? connection.prepareStatement(text)
                : connection.prepareStatement(text, new String[] {key.column()})) {
            try {
                count = ready(statement, sql, arguments).executeUpdate();
                requireComplete(statement, sql);
                if (key != null) {
                    generated(statement, key.type(), key.found());
                }
            } finally {
                resetTimeout(statement);
            }
        } catch (SQLException e) {
            throw failed(completion, translate(e, sql, text, arguments));
        } catch (RuntimeException e) {
            throw failed(completion, e);
        }
        completion.finished(count, null);
        return count;
    }

    /** Returns from how many rows on an insert takes a fast path. */
    public BulkThresholds thresholds() {
        return engine.thresholds();
    }

    /** Loads the cells at the positions of each row. Returns empty, with nothing written, if an insert must do it. */
    public OptionalLong load(Schema schema, BulkLoad load, List<@Nullable Object[]> rows, int[] positions) {
        // A load is no JDBC statement, so it could not be given a timeout.
        if (engine.connections().secondsLeft(lease) > 0 || !equalsInsert(schema, load)) {
            return OptionalLong.empty();
        }
        Supplier<Object[]> values = () -> rows.stream()
                .map(row -> Arrays.stream(positions).mapToObj(i -> row[i]).toList())
                .toArray();
        StoreContext context = engine.context();
        StatementListener.Completion completion =
                context.started(schema, "insert", load.text(), context.exposesValues() ? values.get() : NO_VALUES);
        long count;
        try {
            count = load.send(connection, rows, positions);
        } catch (SQLException e) {
            throw failed(completion, engine.translator().statement(e, schema, "insert", load.text(), values.get()));
        } catch (ConversionException e) {
            throw failed(completion, unfit(schema, e));
        } catch (RuntimeException e) {
            throw failed(completion, e);
        }
        completion.finished(count, null);
        return OptionalLong.of(count);
    }

    private boolean equalsInsert(Schema schema, BulkLoad load) {
        try {
            return load.equalsInsert(connection);
        } catch (SQLException e) {
            throw engine.translator().statement(e, schema, "insert", load.text(), NO_VALUES);
        }
    }

    /** Runs work that belongs to no relation, such as reading the catalog. */
    public <T> T run(String task, Work<T> work) {
        try {
            return work.on(connection);
        } catch (SQLException e) {
            throw engine.translator().task(e, task);
        }
    }

    /** Tells whether a transaction of the caller's is running, which the caller will end. */
    public boolean inCallersTransaction() {
        return lease.shared() && TransactionSynchronizationManager.isActualTransactionActive() && !commitsByItself();
    }

    /** Tells whether one statement needs nothing around it to take effect. */
    public boolean needsNoCommit() {
        return commitsByItself() || (lease.shared() && TransactionSynchronizationManager.isActualTransactionActive());
    }

    /** Runs statements so that all or none take effect. Inside other such work it only runs them. */
    public <T> T atomically(Supplier<T> work) {
        if (inUnit) {
            return work.get();
        }
        inUnit = true;
        try {
            return inCallersTransaction() ? underSavepoint(work) : inOwnTransaction(work);
        } finally {
            inUnit = false;
        }
    }

    @Override
    public void close() {
        lease.release();
    }

    /** Reports that the connection broke, and tells whether it was a replica's. */
    boolean lostReplica(RuntimeException failure) {
        Consumer<Throwable> lost = lease.lost();
        if (lost != null) {
            lost.accept(failure);
        }
        return lost != null;
    }

    boolean isShared() {
        return lease.shared();
    }

    Connection connection() {
        return connection;
    }

    PreparedStatement ready(PreparedStatement statement, Rendered sql, @Nullable Object[] arguments)
            throws SQLException {
        timed = engine.connections().limitTime(lease, statement);
        try {
            sql.bind(statement, arguments);
        } catch (ConversionException e) {
            throw unfit(sql.schema(), e);
        }
        return statement;
    }

    /** MariaDB ends a recursion at its limit with a mere warning, and rows missing. */
    void requireComplete(Statement statement, Rendered sql) throws SQLException {
        SQLWarning warning = sql.isRecursive() ? statement.getWarnings() : null;
        for (; warning != null; warning = warning.getNextWarning()) {
            if (engine.dialect().diagnostics().diagnose(warning).kind() == Diagnostics.Kind.LIMIT) {
                throw warning;
            }
        }
    }

    /** H2 keeps a statement's timeout on the connection, where it would outlast the call. */
    void resetTimeout(Statement statement) {
        if (timed) {
            try {
                statement.setQueryTimeout(0);
            } catch (SQLException lost) {
                // The pool drops a connection that has failed, and the timeout with it.
                timed = false;
            }
        }
    }

    StatementListener.Completion started(Rendered sql, String text, @Nullable Object[] arguments) {
        StoreContext context = engine.context();
        return context.started(
                sql.schema(), sql.operation(), text, context.exposesValues() ? sql.values(arguments) : NO_VALUES);
    }

    DataAccessException translate(SQLException failure, Rendered sql, String text, @Nullable Object[] arguments) {
        DataAccessException translated =
                engine.translator().statement(failure, sql.schema(), sql.operation(), text, sql.values(arguments));
        if (translated instanceof DataAccessResourceFailureException) {
            lease.discard(failure);
        }
        return guarded(translated);
    }

    /** Sees that the caller's transaction does not commit if this failure has ended it. */
    private DataAccessException guarded(DataAccessException failure) {
        if (lease.shared() && TransactionSynchronizationManager.isSynchronizationActive()) {
            boolean goesOn = engine.dialect().features().contains(Feature.STATEMENT_ROLLBACK);
            boolean conflict = failure instanceof PessimisticLockingFailureException
                    && !(failure instanceof CannotAcquireLockException);
            if (goesOn
                    ? conflict && inCallersTransaction()
                    : TransactionSynchronizationManager.isActualTransactionActive()) {
                Callbacks.guard(lease.source(), new CommitGuard(engine.gateway(), connection, goesOn));
            }
        }
        return failure;
    }

    private static ConversionException unfit(Schema schema, ConversionException cause) {
        return ConversionException.ofInput("Relation '" + schema.relation() + "': " + cause.getMessage(), null);
    }

    private static RuntimeException failed(StatementListener.Completion completion, RuntimeException failure) {
        completion.finished(-1, failure);
        return failure;
    }

    private static void generated(Statement statement, SqlType type, List<Object> keys) throws SQLException {
        try (ResultSet row = statement.getGeneratedKeys()) {
            Object key = row.next() ? type.read(row, 1) : null;
            if (key != null) {
                keys.add(key);
            }
        }
    }

    private boolean commitsByItself() {
        return run("Reading the connection's state", Connection::getAutoCommit);
    }

    private <T> T underSavepoint(Supplier<T> work) {
        Savepoint savepoint = run("Setting a savepoint", Connection::setSavepoint);
        T result;
        try {
            result = work.get();
        } catch (RuntimeException | Error e) {
            try {
                connection.rollback(savepoint);
                if (engine.dialect() instanceof ConnectionSetup setup) {
                    setup.recovered(connection);
                }
                connection.releaseSavepoint(savepoint);
            } catch (SQLException gone) {
                // A deadlock or a lost connection has ended the whole transaction already.
                e.addSuppressed(gone);
            }
            throw e;
        }
        try {
            connection.releaseSavepoint(savepoint);
        } catch (java.sql.SQLFeatureNotSupportedException keptUntilTheEnd) {
            return result;
        } catch (SQLException e) {
            throw engine.translator().task(e, "Releasing a savepoint");
        }
        return result;
    }

    private <T> T inOwnTransaction(Supplier<T> work) {
        boolean restore = commitsByItself();
        try {
            try {
                connection.setAutoCommit(false);
                T result = work.get();
                connection.commit();
                connection.setAutoCommit(restore);
                return result;
            } catch (SQLException e) {
                throw engine.translator().task(e, "The commit");
            }
        } catch (RuntimeException | Error e) {
            try {
                // In this order: switching back first would commit.
                connection.rollback();
                connection.setAutoCommit(restore);
            } catch (SQLException lost) {
                e.addSuppressed(lost);
            }
            throw e;
        }
    }
}
