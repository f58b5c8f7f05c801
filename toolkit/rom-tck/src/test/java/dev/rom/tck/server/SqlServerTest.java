package dev.rom.tck.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

class SqlServerTest {
    @Test
    void aPrivatePostgresServerComesBackOnItsPortWithItsData() {
        assumeTrue(TestDatabase.POSTGRESQL.isEnabled());
        try (PostgresServer server = PostgresServer.start()) {
            assertComesBack(server, server.create());
        }
    }

    @Test
    void aPrivateMariaDbServerComesBackOnItsPortWithItsData() {
        assumeTrue(TestDatabase.MARIADB.isEnabled());
        try (MariaDbServer server = MariaDbServer.start()) {
            assertComesBack(server, server.create());
        }
    }

    @Test
    void aSharedServerCannotBeStopped() {
        assumeTrue(TestDatabase.POSTGRESQL.isEnabled());
        assertThatIllegalStateException()
                .isThrownBy(PostgresServer.shared()::stop)
                .withMessageContaining("start()");
    }

    @Test
    void pgBouncerLendsOneServerConnectionToTwoOpenClients() throws SQLException {
        assumeTrue(TestDatabase.POSTGRESQL.isEnabled());
        try (Database database = TestDatabase.POSTGRESQL.create();
                PgBouncer bouncer = PgBouncer.start(database, 1);
                Connection first = bouncer.database().dataSource().getConnection();
                Connection second = bouncer.database().dataSource().getConnection()) {
            assertThat(backend(first)).isPositive().isEqualTo(backend(second));
        }
    }

    private static void assertComesBack(Server server, Database database) {
        JdbcTemplate jdbc =
                new JdbcTemplate(new DriverManagerDataSource(database.url(), database.username(), database.password()));
        jdbc.execute("CREATE TABLE notes (body VARCHAR(9))");
        jdbc.execute("INSERT INTO notes VALUES ('É')");
        assertThatThrownBy(() -> DriverManager.getConnection(database.url(), database.username(), "wrong"))
                .isInstanceOfSatisfying(
                        SQLException.class, e -> assertThat(e.getSQLState()).startsWith("28"));

        server.stop();
        assertThatThrownBy(() -> jdbc.execute("SELECT 1")).isInstanceOf(CannotGetJdbcConnectionException.class);

        server.restart();
        assertThat(jdbc.queryForList("SELECT LOWER(body) FROM notes", String.class))
                .containsExactly("é");
    }

    private static Integer backend(Connection connection) {
        return new JdbcTemplate(new SingleConnectionDataSource(connection, true))
                .queryForObject("SELECT pg_backend_pid()", Integer.class);
    }
}
