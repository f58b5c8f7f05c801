package dev.rom.sql.internal.postgres;

import dev.rom.sql.dialect.DerivedDialect;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.internal.run.ConnectionSetup;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.postgresql.PGConnection;

/**
 * PostgreSQL behind a pooler such as PgBouncer. The driver would prepare a statement that recurs under a name, on a
 * server connection that the next transaction may not get.
 */
public final class PooledPostgresDialect extends DerivedDialect implements ConnectionSetup {
    private PooledPostgresDialect() {
        super("postgresql", new PostgresDialect());
    }

    /** Returns the dialect for a connection. A pooler gives itself away by making up the id of the server's process. */
    public static Dialect detect(Connection connection) throws SQLException {
        if (!PostgresErrors.DRIVER_PRESENT || !connection.isWrapperFor(PGConnection.class)) {
            return new PostgresDialect();
        }
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT pg_backend_pid()")) {
            boolean direct = row.next()
                    && row.getInt(1) == connection.unwrap(PGConnection.class).getBackendPID();
            return direct ? new PostgresDialect() : new PooledPostgresDialect();
        }
    }

    @Override
    public void setUp(Connection connection) throws SQLException {
        connection.unwrap(PGConnection.class).setPrepareThreshold(0);
    }
}
