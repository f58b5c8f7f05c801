package dev.rom.sql.internal.run;

import dev.rom.sql.internal.error.Redaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Where every connection of a gateway comes from. */
public final class Connections {
    private final DataSource dataSource;
    private final int timeoutSeconds;

    /** Takes the time that a statement may take, or 0 for no limit. */
    public Connections(DataSource dataSource, int timeoutSeconds) {
        this.dataSource = dataSource;
        this.timeoutSeconds = timeoutSeconds;
    }

    /**
     * A connection in use.
     *
     * @param shared whether Spring holds it for this thread, so that other code uses it too
     */
    record Lease(Connection connection, DataSource source, boolean shared) {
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
                    ? new Lease(DataSourceUtils.getConnection(dataSource), dataSource, true)
                    : new Lease(dataSource.getConnection(), dataSource, false);
        } catch (SQLException | RuntimeException e) {
            Throwable cause = Redaction.withoutPasswords(e);
            throw new CannotGetJdbcConnectionException(
                    "Gateway '" + gateway + "' could not get a connection: " + cause.getMessage(),
                    cause instanceof SQLException sql ? sql : new SQLException(cause.getMessage(), cause));
        }
    }

    /** Tells whether a Spring transaction is running on this gateway. */
    public boolean inTransaction() {
        return TransactionSynchronizationManager.isActualTransactionActive()
                && TransactionSynchronizationManager.hasResource(dataSource);
    }

    /** Gives a statement the shorter of the gateway's timeout and what is left of the transaction's. */
    boolean limitTime(Lease lease, Statement statement) throws SQLException {
        int seconds = timeoutSeconds;
        if (lease.shared()
                && TransactionSynchronizationManager.getResource(lease.source())
                        instanceof org.springframework.jdbc.datasource.ConnectionHolder holder
                && holder.hasTimeout()) {
            int left = holder.getTimeToLiveInSeconds();
            seconds = seconds == 0 ? left : Math.min(seconds, left);
        }
        if (seconds > 0) {
            statement.setQueryTimeout(seconds);
        }
        return seconds > 0;
    }
}
