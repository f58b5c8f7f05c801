package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Association;
import dev.rom.core.Struct;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.graph.Graph;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.TestDatabase;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Writes of several statements that meet another transaction, or cannot be undone. */
class ContendedWritesTest {
    private static final String PARTS = "create table $t (id $id, whole_id bigint, name varchar(9) unique)";

    static final class Parts extends SqlRelation<Parts> {
        final Association<Parts> parts = hasMany("parts", Parts.class, a -> a.foreignKey("whole_id"));
    }

    @Test
    void aDeleteWithChildrenWaitsForAnotherWriterOfSqlite() throws Exception {
        try (Sandbox box = new Sandbox(TestDatabase.SQLITE)) {
            Parts parts = box.run(PARTS, "insert into $t (name) values ('car')").open(Parts.class);
            CompletableFuture<Optional<Struct>> deleted;
            try (Connection other = box.database.dataSource().getConnection();
                    Statement write = other.createStatement()) {
                other.setAutoCommit(false);
                write.execute("insert into " + box.table + " (whole_id, name) values (1, 'door')");
                deleted = CompletableFuture.supplyAsync(
                        () -> parts.byPk(1).combine(parts.parts).commands().delete());
                assertThatThrownBy(() -> deleted.get(200, TimeUnit.MILLISECONDS))
                        .isInstanceOf(TimeoutException.class);
                other.commit();
            }

            assertThat(deleted.get().orElseThrow().many(parts.parts)).hasSize(1);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MARIADB", "MYSQL"})
    void aGraphLeavesALinkAloneThatItsSnapshotCannotSee(TestDatabase kind) {
        try (Library lib = new Library(kind).with("a")) {
            lib.topics.insertAll(List.of(row("name", "x")));

            assertThatThrownBy(() -> lib.books.gateway().transaction(() -> {
                        assertThat(lib.links.count()).isZero();
                        CompletableFuture.runAsync(() -> lib.links.insertAll(List.of(row("book_id", 1, "topic_id", 1))))
                                .join();
                        return Graph.of(lib.books.byPk(1)).update(Map.of("topics", List.of(row("name", "x"))));
                    }))
                    .isInstanceOf(DataAccessException.class);

            assertThat(lib.box.statements).noneMatch(text -> text.startsWith("DELETE"));
            assertThat(lib.links.count()).isEqualTo(1);
        }
    }

    @Test
    void aGraphThatCouldNotBeUndoneIsNotSavedAgain() {
        try (Library lib = new Library(TestDatabase.H2, ContendedWritesTest::withoutSavepointRollback)) {
            lib.topics.insertAll(List.of(row("name", "x")));
            lib.topics.everyRow().delete();

            lib.books.gateway().transaction(() -> {
                assertThatThrownBy(() -> Graph.of(lib.books).create(Map.of("topics", List.of(row("name", "x")))))
                        .isInstanceOf(UniqueViolationException.class);
                return assertThat(lib.books.count()).isEqualTo(1);
            });
        }
    }

    private static DataSource withoutSavepointRollback(DataSource real) {
        return new DelegatingDataSource(real) {
            @Override
            public Connection getConnection() throws SQLException {
                Connection connection = real.getConnection();
                return (Connection) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                            if (method.getName().equals("rollback") && arguments != null) {
                                throw new SQLException("The savepoint is gone.");
                            }
                            try {
                                return method.invoke(connection, arguments);
                            } catch (InvocationTargetException failure) {
                                throw failure.getCause();
                            }
                        });
            }
        };
    }
}
