package dev.rom.sql.internal.route;

import dev.rom.sql.internal.error.Redaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.ClassUtils;

/** One replica, and whether it answers. While it does not, no caller waits for it: a thread of its own tries it. */
public final class Replica {
    private static final Log LOG = LogFactory.getLog(Replica.class);
    private static final boolean HIKARI_PRESENT =
            ClassUtils.isPresent("com.zaxxer.hikari.HikariDataSource", Replica.class.getClassLoader());

    private final String name;
    private final DataSource dataSource;
    private final Duration timeout;
    private final Duration retryAfter;
    private final AtomicBoolean down = new AtomicBoolean();
    private final AtomicBoolean probing = new AtomicBoolean();
    private volatile long failedAt;

    /**
     * A replica's connection.
     *
     * @param lost tells the replica that the connection broke
     */
    public record Loan(Connection connection, Consumer<Throwable> lost) {}

    public Replica(String name, DataSource dataSource, Duration timeout, Duration retryAfter) {
        this.name = name;
        this.dataSource = dataSource;
        this.timeout = timeout;
        this.retryAfter = retryAfter;
    }

    /** Tells whether the replica is worth asking. If it is not and its time has come, has it tried again. */
    public boolean isUp() {
        if (!down.get()) {
            return true;
        }
        if (System.nanoTime() - failedAt >= retryAfter.toNanos() && probing.compareAndSet(false, true)) {
            Thread probe = new Thread(this::probe, "rom-replica-probe");
            probe.setDaemon(true);
            probe.start();
        }
        return false;
    }

    /** Returns a connection, or null if the replica cannot serve now. */
    @Nullable
    Loan borrow(boolean checked, Adjustment adjustment) {
        Connection connection = connect(checked);
        try {
            return connection == null ? null : new Loan(adjustment.apply(connection), this::failed);
        } catch (SQLException e) {
            // It may only lag behind a tenant's creation, and still serve the others.
            JdbcUtils.closeConnection(connect(true));
            return null;
        }
    }

    private @Nullable Connection connect(boolean checked) {
        Connection connection = null;
        try {
            connection = HIKARI_PRESENT ? HikariPools.borrow(dataSource, timeout) : dataSource.getConnection();
            if (connection != null && checked && !connection.isValid((int) Math.max(1, timeout.toSeconds()))) {
                WatchedConnection.discard(connection);
                throw new SQLException("Its connection does not answer.");
            }
            return connection;
        } catch (SQLException | RuntimeException e) {
            JdbcUtils.closeConnection(connection);
            if (!Thread.currentThread().isInterrupted()) {
                failed(e);
            }
            return null;
        }
    }

    private void failed(Throwable failure) {
        failedAt = System.nanoTime();
        if (down.compareAndSet(false, true)) {
            LOG.warn(name + " is passed over until it answers again: "
                    + Redaction.withoutPasswords(failure).getMessage());
        }
    }

    private void probe() {
        try {
            Connection connection = connect(true);
            if (connection != null) {
                JdbcUtils.closeConnection(connection);
                down.set(false);
                LOG.info(name + " answers again.");
            }
        } finally {
            probing.set(false);
        }
    }
}
