package dev.rom.sql.internal.route;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.springframework.jdbc.support.JdbcUtils;

/** Points connections at a schema for as long as they are out of their pool. */
public record SchemaEntry(SchemaSwitching dialect, String schema, List<String> fallbacks) implements Adjustment {
    @Override
    public Connection apply(Connection connection) throws SQLException {
        Undo undo;
        try {
            undo = dialect.enter(connection, schema, fallbacks);
        } catch (SQLException | RuntimeException unchanged) {
            JdbcUtils.closeConnection(connection);
            throw unchanged;
        }
        try {
            // On PostgreSQL a later rollback would undo the change too.
            commit(connection);
        } catch (SQLException | RuntimeException e) {
            WatchedConnection.discard(connection);
            throw e;
        }
        return WatchedConnection.undoing(connection, () -> {
            if (!connection.getAutoCommit()) {
                connection.rollback();
            }
            undo.run();
            commit(connection);
        });
    }

    private static void commit(Connection connection) throws SQLException {
        if (!connection.getAutoCommit()) {
            connection.commit();
        }
    }
}
