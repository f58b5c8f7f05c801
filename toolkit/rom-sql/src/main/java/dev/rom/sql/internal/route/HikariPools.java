package dev.rom.sql.internal.route;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Waits less long for a HikariCP pool than it is set to, which by default is half a minute. */
final class HikariPools {
    private HikariPools() {}

    /** Returns a connection, or null if the pool works but all its connections are in use. */
    static @Nullable Connection borrow(DataSource dataSource, Duration timeout) throws SQLException {
        if (!(dataSource instanceof HikariDataSource hikari
                && !hikari.isClosed()
                && hikari.getHikariPoolMXBean() instanceof HikariPool pool)) {
            return dataSource.getConnection();
        }
        try {
            return pool.getConnection(timeout.toMillis());
        } catch (SQLTransientConnectionException late) {
            if (late.getCause() == null && pool.getTotalConnections() >= hikari.getMaximumPoolSize()) {
                return null;
            }
            throw late;
        }
    }
}
