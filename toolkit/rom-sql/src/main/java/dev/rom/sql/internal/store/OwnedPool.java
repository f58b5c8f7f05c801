package dev.rom.sql.internal.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.error.UsageException;
import dev.rom.sql.internal.error.Redaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDataSource;

/** A Hikari pool that opens with the first connection, and can open again after it was closed. */
public final class OwnedPool extends AbstractDataSource {
    private final Credentials login;
    private final Map<String, String> properties;
    private volatile @Nullable HikariDataSource pool;

    public OwnedPool(String url, @Nullable String username, @Nullable String password, Map<String, String> properties) {
        try {
            this.login = new Credentials(url, username, password);
        } catch (IllegalArgumentException malformed) {
            throw new UsageException("The gateway " + malformed.getMessage());
        }
        this.properties = properties;
    }

    @Override
    public Connection getConnection() throws SQLException {
        HikariDataSource open = pool;
        return (open != null ? open : open()).getConnection();
    }

    @Override
    public Connection getConnection(String otherUsername, String otherPassword) throws SQLException {
        throw new java.sql.SQLFeatureNotSupportedException("The pool of a gateway has one user.");
    }

    public synchronized void close() {
        if (pool != null) {
            pool.close();
            pool = null;
        }
    }

    private synchronized HikariDataSource open() throws SQLException {
        HikariDataSource open = pool;
        if (open == null) {
            HikariConfig config = new HikariConfig();
            config.setJdbcUrl(login.url());
            config.setUsername(login.username());
            config.setPassword(login.password());
            PoolSizes.fit(config);
            properties.forEach(config::addDataSourceProperty);
            try {
                open = new HikariDataSource(config);
            } catch (RuntimeException e) {
                Throwable cause = Redaction.withoutPasswords(e);
                throw new SQLException(cause.getMessage(), "08001", cause);
            }
            pool = open;
        }
        return open;
    }
}
