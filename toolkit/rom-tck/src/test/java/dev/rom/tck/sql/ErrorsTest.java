package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.Condition;
import dev.rom.core.Expressions;
import dev.rom.core.error.CheckViolationException;
import dev.rom.core.error.ForeignKeyViolationException;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.Violation;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.TestDatabase;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.core.simple.JdbcClient;

@ParameterizedClass
@MethodSource(Sandbox.ALL)
class ErrorsTest {
    private static final String SECRET = "s3cret";

    private final Sandbox box;
    private final Sandbox.Any table;

    ErrorsTest(TestDatabase kind) {
        box = new Sandbox(kind);
        table = box.create("""
                id $id, email varchar(9) not null, age int, n int check (n < 9), boss bigint, constraint $t_uq unique (email),
                constraint $t_ck check (age > 0), constraint $t_fk foreign key (boss) references $t (id)""");
        table.insertAll(List.of(row("email", SECRET)));
    }

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void eachViolationHasItsTypeConstraintAndAttributesButNoValue() {
        violates(UniqueViolationException.class, "_uq", "email", row("email", SECRET));
        violates(UniqueViolationException.class, null, "id", row("id", 1, "email", SECRET + 2));
        violates(CheckViolationException.class, "_ck", "age", row("email", SECRET + 2, "age", -1));
        violates(CheckViolationException.class, null, "n", row("email", SECRET + 2, "n", 10));
        violates(ForeignKeyViolationException.class, "_fk", "boss", row("email", SECRET + 2, "boss", 99));
        violates(NotNullViolationException.class, null, "email", row("email", null));
        violates(NotNullViolationException.class, null, "email", row("age", 1));
    }

    @Test
    void aRowThatOthersReferToCannotBeDeleted() {
        table.insertAll(List.of(row("email", "b", "boss", 1)));

        assertThatThrownBy(() -> table.byPk(1).delete()).isInstanceOf(ForeignKeyViolationException.class);
    }

    @Test
    void aValueThatIsTooLongOrOutOfRangeIsRefusedAloneAndInBulk() {
        assumeTrue(box.kind != TestDatabase.SQLITE);
        for (int rows : new int[] {1, 20}) {
            Throwable tooLong = catchThrowable(
                    () -> table.insertAll(Collections.nCopies(rows, row("email", SECRET + "-and-more"))));
            assertThat(tooLong)
                    .isInstanceOf(DataIntegrityViolationException.class)
                    .hasMessageContaining("too long")
                    .hasMessageContaining("'any'");
            assertThat(trace(tooLong)).doesNotContain(SECRET);
        }
        assertThatThrownBy(() ->
                        table.byPk(1).update(table.attr("age").to(Expressions.fragment(Long.class, "5000000000"))))
                .isInstanceOf(DataAccessException.class)
                .hasMessageContaining("range");
    }

    @Test
    void aBadStatementIsShownWithoutItsValues() {
        Throwable failure =
                catchThrowable(() -> table.where(Condition.of(Expressions.fragment(Boolean.class, "1 = = {0}", SECRET)))
                        .toList());

        assertThat(failure)
                .isInstanceOf(InvalidDataAccessResourceUsageException.class)
                .hasMessageContaining("1 = = ?")
                .hasMessageContaining("'any'");
        assertThat(trace(failure)).doesNotContain(SECRET);
    }

    @Test
    void aFaultOfTheStatementIsNotBlamedOnTheData() {
        for (String fault : List.of(
                "exists (select 1 union select 1, 2)",
                "1 = (select 1, 2)",
                "exists (select age from $t a, $t b)".replace("$t", box.table))) {
            assertThatThrownBy(
                            () -> table.where(Condition.of(Expressions.fragment(Boolean.class, fault)))
                                    .toList(),
                            fault)
                    .isInstanceOf(InvalidDataAccessResourceUsageException.class);
        }
    }

    @Test
    void theDriversOwnExceptionIsTheCauseOnceValuesAreExposed() {
        assumeTrue(box.kind != TestDatabase.SQLITE);
        Sandbox.Any exposed = box.container(
                        SqlGateway.of(box.database.dataSource()), config -> config.register(Sandbox.Any.class)
                                .dataset(Sandbox.Any.class, box.table)
                                .exposeValues(true))
                .relation(Sandbox.Any.class);

        assertThatThrownBy(() -> exposed.commands().create(row("email", SECRET)))
                .cause()
                .hasMessageContaining(SECRET);
    }

    @Test
    void aDeferredViolationIsTranslatedOnCommit() {
        assumeTrue(box.kind == TestDatabase.POSTGRESQL || box.kind == TestDatabase.SQLITE);
        try (Sandbox own = new Sandbox(box.kind)) {
            Sandbox.Any late = own.create("id $id, boss bigint references $t (id) deferrable initially deferred");

            assertThatThrownBy(() ->
                            late.gateway().transaction(() -> late.commands().create(row("boss", 9))))
                    .isInstanceOf(ForeignKeyViolationException.class);
            assertThatThrownBy(() -> late.commands().createAll(List.of(row("boss", 9), row("boss", 8))))
                    .isInstanceOf(ForeignKeyViolationException.class);
            assertThatThrownBy(() -> late.commands().create(row("boss", 9)))
                    .isInstanceOf(ForeignKeyViolationException.class);
            assertThat(late.count()).isZero();
        }
    }

    @Test
    void aSlowStatementTimesOutAndTheNextOneRuns() {
        assumeTrue(box.kind != TestDatabase.SQLITE);
        Sandbox.Any timed = box.open(
                Sandbox.Any.class,
                SqlGateway.builder(box.pool(1))
                        .statementTimeout(Duration.ofMillis(1))
                        .build());
        String slow =
                switch (box.kind) {
                    case POSTGRESQL -> "(select 1 from pg_sleep(20)) = 1";
                    case H2 -> "(select sum(x * rand()) from system_range(1, 2000000000)) > 0";
                    default -> "(select sum(sleep(0.1)) from seq_1_to_200) = 0";
                };

        assertThatThrownBy(() -> timed.where(Condition.of(Expressions.fragment(Boolean.class, slow)))
                        .toList())
                .isInstanceOf(QueryTimeoutException.class);
        assertThat(timed.count()).isEqualTo(1);
    }

    @Test
    void aTimeoutDoesNotStayOnThePooledConnection() throws SQLException {
        HikariDataSource pool = box.pool(1);
        Sandbox.Any timed = box.open(
                Sandbox.Any.class,
                SqlGateway.builder(pool).statementTimeout(Duration.ofSeconds(7)).build());
        List<Runnable> calls = List.of(timed::count, () -> timed.forEach(row -> {}), () -> assertThatThrownBy(
                        () -> timed.commands().create(row("email", SECRET)))
                .isInstanceOf(UniqueViolationException.class));

        for (Runnable call : calls) {
            call.run();
            try (Connection connection = pool.getConnection();
                    Statement next = connection.createStatement()) {
                assertThat(next.getQueryTimeout()).isZero();
            }
        }
    }

    @Test
    void aLostConnectionIsAResourceFailure() {
        assumeTrue(box.kind == TestDatabase.POSTGRESQL || box.isMySql());
        HikariDataSource pool = box.pool(1);
        Sandbox.Any own = box.open(Sandbox.Any.class, SqlGateway.of(pool));

        assertThatThrownBy(() -> own.gateway().transaction(() -> {
                    own.commands().create(row("email", "lost"));
                    long id = JdbcClient.create(pool)
                            .sql(box.isMySql() ? "select connection_id()" : "select pg_backend_pid()")
                            .query(Long.class)
                            .single();
                    box.run(box.isMySql() ? "kill " + id : "select pg_terminate_backend(" + id + ", 5000)");
                    own.count();
                }))
                .isInstanceOf(DataAccessResourceFailureException.class);
        assertThat(own.count()).isEqualTo(1);
    }

    @Test
    void aLimitOfTheDatabaseIsNamed() {
        boolean h2 = box.kind == TestDatabase.H2;
        assumeTrue(h2 || box.kind == TestDatabase.POSTGRESQL);
        Condition any = Condition.anyOf(LongStream.range(0, h2 ? 100_001 : 66_000)
                .mapToObj(table.attr("id")::eq)
                .toList());

        assertThatThrownBy(() -> table.where(any).count())
                .hasMessageContaining("limit of the database")
                .hasMessageContaining(h2 ? "100001" : "65");
    }

    @Test
    void aStatementThatIsTooLargeToSendNamesTheLimit() {
        assumeTrue(box.kind == TestDatabase.MYSQL);

        assertThatThrownBy(() -> table.insertAll(List.of(row("email", "x".repeat(17 << 20)))))
                .isInstanceOf(InvalidDataAccessResourceUsageException.class)
                .hasMessageContaining("max_allowed_packet");
        assertThat(table.count()).isOne();
    }

    private <V extends RuntimeException & Violation> void violates(
            Class<V> type, String suffix, String attribute, Map<String, Object> input) {
        V violation = catchThrowableOfType(type, () -> table.commands().create(input));

        assertThat(violation.attributes()).as(violation.getMessage()).containsExactly(attribute);
        assertThat(violation.relation()).isEqualTo("any");
        assertThat(trace(violation)).doesNotContain(SECRET);
        if (suffix != null) {
            assertThat(violation.constraint().orElseThrow()).isEqualToIgnoringCase(box.table + suffix);
        }
    }

    static String trace(Throwable failure) {
        StringWriter out = new StringWriter();
        failure.printStackTrace(new PrintWriter(out));
        return out.toString();
    }
}
