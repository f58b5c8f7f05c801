package dev.rom.tck.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.JdbcTemplate;

class TestDatabaseTest {
    private static final String ENABLED = "dev.rom.tck.server.TestDatabase#enabled";
    private static final String CREATE = "CREATE TABLE notes (id INT PRIMARY KEY, body VARCHAR(20))";

    @ParameterizedTest
    @MethodSource(ENABLED)
    void eachDatabaseStartsEmptyAndKeepsUnicode(TestDatabase kind) {
        try (Database first = kind.create();
                Database second = kind.create()) {
            first.execute(CREATE, "INSERT INTO notes VALUES (1, 'żółw 🐢')");
            second.execute(CREATE);

            assertThat(new JdbcTemplate(first.dataSource(1)).queryForList("SELECT body FROM notes", String.class))
                    .containsExactly("żółw 🐢");
            assertThat(new JdbcTemplate(second.dataSource()).queryForList("SELECT body FROM notes"))
                    .isEmpty();
            assertThat(first.url()).doesNotContain("?", ";");
        }
    }

    @ParameterizedTest
    @MethodSource(ENABLED)
    void foreignKeysAreEnforcedAndAFailureNamesItsStatement(TestDatabase kind) {
        try (Database database = kind.create()) {
            database.execute(CREATE, "CREATE TABLE tags (note_id INT, FOREIGN KEY (note_id) REFERENCES notes (id))");

            assertThatIllegalStateException()
                    .isThrownBy(() -> database.execute("INSERT INTO tags VALUES (7)"))
                    .withMessageContaining("[INSERT INTO tags VALUES (7)]");
        }
    }

    @ParameterizedTest
    @MethodSource(ENABLED)
    void closingDropsTheDatabase(TestDatabase kind) throws SQLException {
        Database database = kind.create();
        database.execute(CREATE);
        readNotes(database);

        database.close();

        assertThatThrownBy(() -> readNotes(database)).isInstanceOf(SQLException.class);
    }

    @Test
    void thePropertyChoosesDatabasesAndBlankMeansAll() {
        assertThat(TestDatabase.parse("mysql, h2,h2")).containsExactly(TestDatabase.H2, TestDatabase.MYSQL);
        assertThat(TestDatabase.parse("")).containsExactly(TestDatabase.values());
    }

    @Test
    void aMisspeltDatabaseIsRefusedRatherThanLeftOut() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TestDatabase.parse("h2,postgres"))
                .withMessageContainingAll("'postgres'", "postgresql");
    }

    @Test
    void aServerUrlGivesItsCredentialsApartFromItsOtherOptions() {
        SqlEndpoint endpoint =
                SqlEndpoint.parse("postgresql", "jdbc:postgresql://localhost:1/a?user=me&ssl=true&password=p%26q");

        assertThat(endpoint.url("postgresql", "b")).isEqualTo("jdbc:postgresql://localhost:1/b?ssl=true");
        assertThat(endpoint.username()).isEqualTo("me");
        assertThat(endpoint.password()).isEqualTo("p&q");
        assertThat(endpoint.toString()).doesNotContain("p&q");
    }

    private static void readNotes(Database database) throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection(database.url(), database.username(), database.password());
                Statement statement = connection.createStatement()) {
            statement.execute("SELECT * FROM notes");
        }
    }
}
