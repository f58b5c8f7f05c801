package dev.rom.tck.server;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** The databases that run inside the JVM. */
final class EmbeddedDatabases {
    private EmbeddedDatabases() {}

    static Database h2() {
        String url = "jdbc:h2:mem:" + Database.uniqueName();
        try {
            // H2 forgets a database with its last connection; holding one spares the URL a flag.
            Connection keeper = DriverManager.getConnection(url, "sa", "");
            return new Database(TestDatabase.H2, url, "sa", "", () -> shutDown(keeper));
        } catch (SQLException e) {
            throw new IllegalStateException("H2 did not create " + url, e);
        }
    }

    static Database sqlite() {
        Path directory = Directories.temporary("sqlite");
        String url = "jdbc:sqlite:" + directory.resolve("test.db");
        return new Database(TestDatabase.SQLITE, url, "", "", () -> Directories.delete(directory));
    }

    private static void shutDown(Connection keeper) {
        try (keeper) {
            // Boot shuts an embedded database down when its context closes.
            if (keeper.isValid(1)) {
                try (Statement statement = keeper.createStatement()) {
                    statement.execute("SHUTDOWN");
                }
            }
        } catch (SQLException e) {
            throw new IllegalStateException("H2 did not drop a test database", e);
        }
    }
}
