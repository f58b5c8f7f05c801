package dev.rom.tck.server;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A database that one test or test class has to itself. Closing it closes its pools and drops it. */
public final class Database implements AutoCloseable {
    private static final int DEFAULT_POOL_SIZE = 4;

    private final TestDatabase kind;
    private final String url;
    private final String username;
    private final String password;
    private final Runnable drop;
    private final List<HikariDataSource> pools = new ArrayList<>();
    private @Nullable HikariDataSource defaultPool;
    private boolean closed;

    Database(TestDatabase kind, String url, String username, String password, Runnable drop) {
        this.kind = kind;
        this.url = url;
        this.username = username;
        this.password = password;
        this.drop = drop;
    }

    static String uniqueName() {
        return "rom_" + UUID.randomUUID().toString().replace("-", "").substring(0, 16);
    }

    /** Returns which database and driver this is. */
    public TestDatabase kind() {
        return kind;
    }

    /** Returns the JDBC URL as a user would write it: no credentials and no flags. */
    public String url() {
        return url;
    }

    /** Returns a user that may do anything; empty for SQLite. */
    public String username() {
        return username;
    }

    /** Returns the user's password; empty for H2 and SQLite. */
    public String password() {
        return password;
    }

    /** Returns a pool of up to four connections, the same one each time. SQLite's enforce foreign keys. */
    public synchronized HikariDataSource dataSource() {
        if (defaultPool == null) {
            defaultPool = dataSource(DEFAULT_POOL_SIZE);
        }
        return defaultPool;
    }

    /** Opens one more pool, of up to {@code poolSize} connections, that is closed with this database. */
    public synchronized HikariDataSource dataSource(int poolSize) {
        if (closed) {
            throw new IllegalStateException("The test database " + this + " is closed.");
        }
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setUsername(username);
        config.setPassword(password);
        config.setMaximumPoolSize(poolSize);
        config.setMinimumIdle(1);
        if (kind == TestDatabase.SQLITE) {
            config.addDataSourceProperty("foreign_keys", "true");
            config.addDataSourceProperty("synchronous", "OFF");
        }
        HikariDataSource pool = new HikariDataSource(config);
        pools.add(pool);
        return pool;
    }

    /**
     * Runs the statements in order on one connection, committing each.
     *
     * @throws IllegalStateException naming the first statement that fails
     */
    public void execute(String... sql) {
        String current = "";
        try (Connection connection = dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            for (String each : sql) {
                current = each;
                statement.execute(each);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(kind + " failed to run [" + current + "]: " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            pools.forEach(HikariDataSource::close);
            drop.run();
        }
    }

    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "");
    }
}
