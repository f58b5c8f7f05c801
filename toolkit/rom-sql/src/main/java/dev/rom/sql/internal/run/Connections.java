package dev.rom.sql.internal.run;

import dev.rom.core.error.SetupException;
import dev.rom.core.error.UsageException;
import dev.rom.sql.internal.error.Redaction;
import dev.rom.sql.internal.route.Replica;
import dev.rom.sql.internal.route.Routes;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Where every connection of a gateway comes from. */
public final class Connections {
    private final DataSource dataSource;
    private final @Nullable Routes routes;
    private final int timeoutSeconds;

    /** Takes the routes of a data source that has any, and the time that a statement may take, or 0 for no limit. */
    public Connections(DataSource dataSource, @Nullable Routes routes, int timeoutSeconds) {
        this.routes = routes;
        this.dataSource = dataSource;
        this.timeoutSeconds = timeoutSeconds;
    }

    /**
     * A connection in use.
     *
     * @param shared whether Spring holds it for this thread, so that other code uses it too
     * @param lost for a replica's connection, what to tell if it breaks
     */
    record Lease(
            Connection connection,
            DataSource source,
            boolean shared,
            @Nullable Consumer<Throwable> lost) {
        /** Makes the pool drop a broken connection. Pools go by the SQLSTATE, which drivers do not always give. */
        void discard(SQLException failure) {
            if (!String.valueOf(failure.getSQLState()).startsWith("08")) {
                try {
                    connection.abort(Runnable::run);
                    connection.createStatement().close();
                } catch (SQLException closed) {
                    // This is the failure that the pool knows.
                    return;
                }
            }
        }

        void release() {
            if (shared) {
                DataSourceUtils.releaseConnection(connection, source);
            } else {
                JdbcUtils.closeConnection(connection);
            }
        }
    }

    /**
     * Returns the connection of the running transaction, or else one of the caller's own. That one is never bound to
     * the thread: inside another gateway's transaction it would pass for a transaction that nobody commits.
     */
    Lease acquire(String gateway) {
        try {
            return TransactionSynchronizationManager.hasResource(dataSource)
                    ? new Lease(DataSourceUtils.getConnection(dataSource), dataSource, true, null)
                    : new Lease(
                            routes == null ? dataSource.getConnection() : routes.primary(), dataSource, false, null);
        } catch (UsageException | SetupException refused) {
            throw refused;
        } catch (SQLException | RuntimeException e) {
            Throwable cause = Redaction.withoutPasswords(e);
            throw new CannotGetJdbcConnectionException(
                    "Gateway '" + gateway + "' could not get a connection: " + cause.getMessage(),
                    cause instanceof SQLException sql ? sql : new SQLException(cause.getMessage(), cause));
        }
    }

    /** Returns a replica's connection; null if none can serve, or if the thread holds one that has seen its writes. */
    @Nullable
    Lease replica(boolean checked) {
        if (routes == null || TransactionSynchronizationManager.hasResource(dataSource)) {
            return null;
        }
        Replica.Loan loan = routes.replica(checked);
        return loan == null ? null : new Lease(loan.connection(), dataSource, false, loan.lost());
    }

    /** Runs work that reads only the database's structure, and so needs no current tenant. */
    public <T> T describing(Supplier<T> work) {
        return routes == null ? work.get() : routes.describing(work);
    }

    /** Tells whether a Spring transaction is running on this gateway. */
    public boolean inTransaction() {
        return TransactionSynchronizationManager.isActualTransactionActive()
                && TransactionSynchronizationManager.hasResource(dataSource);
    }

    /** Gives a statement the shorter of the gateway's timeout and what is left of the transaction's. */
    boolean limitTime(Lease lease, Statement statement) throws SQLException {
        int seconds = secondsLeft(lease);
        if (seconds > 0) {
            statement.setQueryTimeout(seconds);
        }
        return seconds > 0;
    }

    /** Returns the time that the next statement may take, or 0 for no limit. */
    int secondsLeft(Lease lease) {
        int seconds = timeoutSeconds;
        if (lease.shared()
                && TransactionSynchronizationManager.getResource(lease.source())
                        instanceof org.springframework.jdbc.datasource.ConnectionHolder holder
                && holder.hasTimeout()) {
            int left = holder.getTimeToLiveInSeconds();
            seconds = seconds == 0 ? left : Math.min(seconds, left);
        }
        return seconds;
    }
}
