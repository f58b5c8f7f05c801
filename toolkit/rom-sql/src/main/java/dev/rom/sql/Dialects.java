package dev.rom.sql;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.error.UsageException;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.internal.h2.H2Dialect;
import dev.rom.sql.internal.mysql.MariaDbDialect;
import dev.rom.sql.internal.mysql.MySqlDialect;
import dev.rom.sql.internal.postgres.PooledPostgresDialect;
import dev.rom.sql.internal.postgres.PostgresDialect;
import dev.rom.sql.internal.shard.ShardingSphereDialect;
import dev.rom.sql.internal.sqlite.SqliteDialect;
import dev.rom.sql.internal.standard.StandardDialect;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.regex.Pattern;

/** The built-in dialects. A gateway detects its own; these are for naming one, and for deriving from one. */
public final class Dialects {
    private static final Pattern AFFECTED_ROWS = Pattern.compile("(?i)[?&]useAffectedRows=(true|yes)");

    private Dialects() {}

    /** Returns the dialect that assumes only standard SQL and JDBC's metadata. */
    public static Dialect standard() {
        return new StandardDialect();
    }

    /** Returns the dialect of H2, with unquoted names in upper case. */
    public static Dialect h2() {
        return new H2Dialect(true);
    }

    /** Returns the dialect of PostgreSQL. */
    public static Dialect postgresql() {
        return new PostgresDialect();
    }

    /** Returns the dialect of MySQL, which is also right for MariaDB through Connector/J. */
    public static Dialect mysql() {
        return new MySqlDialect();
    }

    /** Returns the dialect of MariaDB through its own driver. */
    public static Dialect mariadb() {
        return new MariaDbDialect();
    }

    /** Returns the dialect of SQLite. */
    public static Dialect sqlite() {
        return new SqliteDialect();
    }

    /** Returns the dialect of Apache ShardingSphere-JDBC over PostgreSQL. It refuses what the engine would get wrong. */
    public static Dialect shardingSphere() {
        return new ShardingSphereDialect();
    }

    static Dialect detect(Connection connection) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        String product = metadata.getDatabaseProductName();
        if (ShardingSphereDialect.isBehind(connection)) {
            if (!product.equals("PostgreSQL")) {
                throw new UnsupportedCapabilityException(
                        "ROM has a dialect for ShardingSphere over PostgreSQL, but none for it over " + product + ".");
            }
            return shardingSphere();
        }
        if (AFFECTED_ROWS.matcher(String.valueOf(metadata.getURL())).find()) {
            throw new UsageException("The database's URL sets useAffectedRows, with which an update that changes no"
                    + " value passes for one that found no row. Remove that setting.");
        }
        return switch (product) {
            case "H2" ->
                new H2Dialect(!metadata.storesLowerCaseIdentifiers() && !metadata.storesMixedCaseIdentifiers());
            case "PostgreSQL" -> PooledPostgresDialect.detect(connection);
            case "MySQL" -> mysql();
            case "MariaDB" -> metadata.getDriverName().contains("MariaDB") ? mariadb() : mysql();
            case "SQLite" -> sqlite();
            default ->
                throw new UnsupportedCapabilityException("ROM has no dialect for the database '" + product
                        + "'. Give the gateway one: Dialects.standard(), or one that is derived from it. Built in are"
                        + " H2, PostgreSQL, MySQL, MariaDB and SQLite.");
        };
    }
}
