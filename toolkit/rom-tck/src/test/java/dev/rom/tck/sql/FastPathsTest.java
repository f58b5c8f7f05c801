package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.postgres.Range;
import dev.rom.tck.server.TestDatabase;
import dev.rom.tck.sql.Sandbox.Any;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** PostgreSQL's COPY and arrays, each against the plain list of values. */
class FastPathsTest {
    private static final int NEVER = Integer.MAX_VALUE;

    private final Sandbox box = new Sandbox(TestDatabase.POSTGRESQL);

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void theWayFollowsTheNumberOfRowsUnlessItIsSwitchedOff() {
        Any usual = box.create("id $id, n int");
        Any plain = open(NEVER);

        assertThat(usual.insertAll(numbers(7))).isEqualTo(7);
        assertThat(lastStatement()).contains("VALUES");
        assertThat(usual.insertAll(numbers(999))).isEqualTo(999);
        assertThat(lastStatement()).contains("unnest");
        assertThat(usual.insertAll(numbers(1000))).isEqualTo(1000);
        assertThat(lastStatement()).startsWith("COPY");
        assertThat(usual.commands().createAll(numbers(1000)))
                .extracting(row -> row.get("n"))
                .isEqualTo(IntStream.range(0, 1000).boxed().toList());
        assertThat(lastStatement()).contains("unnest");

        box.statements.clear();
        assertThat(plain.insertAll(numbers(1000))).isEqualTo(1000);
        assertThat(box.statements).allMatch(text -> text.contains("VALUES"));
        assertThatThrownBy(() -> open(0)).isInstanceOf(UsageException.class).hasMessageContaining("at least 1");
    }

    static Stream<Arguments> values() {
        Random random = new Random(8);
        String alphabet = "\\\t\n\r\"'{},.N a\u00e9\u4e16\b";
        List<Object> texts =
                new ArrayList<>(List.of("", "\\.", "\\N", "NULL", "\uD83D\uDE00", "\uFEFFx", "x".repeat(40_000)));
        for (int i = 0; i < 200; i++) {
            texts.add(random.ints(random.nextInt(6), 0, alphabet.length())
                    .mapToObj(at -> alphabet.substring(at, at + 1))
                    .collect(Collectors.joining()));
        }
        return Stream.of(
                Arguments.of("text", texts),
                Arguments.of("char(3)", List.of("a", "abc  ", "")),
                Arguments.of("smallint", List.of(0, -32768, 32767)),
                Arguments.of("bigint", List.of(Long.MIN_VALUE, Long.MAX_VALUE)),
                Arguments.of(
                        "numeric", List.of(new BigDecimal("1E+3"), new BigDecimal("-0.10"), new BigDecimal("1E-30"))),
                Arguments.of("numeric(4, 1)", List.of(new BigDecimal("1.25"), new BigDecimal("-1.35"))),
                Arguments.of(
                        "float8",
                        List.of(
                                Double.NaN,
                                Double.NEGATIVE_INFINITY,
                                -0.0,
                                Double.MIN_VALUE,
                                Double.MAX_VALUE,
                                0.1 + 0.2)),
                Arguments.of("real", List.of(Float.NaN, Float.MIN_VALUE, Float.MAX_VALUE, 0.1f)),
                Arguments.of("boolean", List.of(true, false)),
                Arguments.of("bytea", List.of(new byte[0], new byte[] {0, '\\', '\n', -1})),
                Arguments.of("uuid", List.of(new UUID(1, -1))),
                Arguments.of("jsonb", List.of(Map.of("a\t", "\\\n\""), List.of(1))),
                Arguments.of("date", List.of(LocalDate.of(-44, 3, 15), LocalDate.MAX, LocalDate.of(12345, 1, 1))),
                Arguments.of("time", List.of(LocalTime.MAX, LocalTime.NOON, LocalTime.of(1, 2, 3, 4_500))),
                Arguments.of(
                        "timestamp",
                        List.of(
                                LocalDateTime.of(2023, 3, 12, 2, 30),
                                LocalDateTime.of(2024, 2, 29, 23, 59, 59, 999_999_999),
                                LocalDateTime.of(2024, 1, 1, 0, 0, 0, 1_500),
                                LocalDateTime.of(999, 1, 1, 0, 0),
                                LocalDateTime.MIN)),
                Arguments.of("timestamp(0)", List.of(LocalDateTime.of(2024, 1, 1, 0, 0, 0, 500_000_000))),
                Arguments.of("timestamptz", List.of(Instant.EPOCH, Instant.parse("2023-03-12T07:30:00.5Z"))),
                Arguments.of("interval", List.of("1 day", "5")),
                Arguments.of("int4range", List.of(Range.of(1, 5), Range.empty())),
                Arguments.of("text[]", List.of(List.of(), Arrays.asList("\\\"\t", null, "NULL"))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("values")
    void everyPathStoresTheSameValues(String type, List<Object> values) {
        box.run("create table $t (id $id, v " + type + ")");
        List<Map<String, Object>> rows = Stream.concat(values.stream(), Stream.of((Object) null))
                .map(value -> row("v", value))
                .toList();

        open(NEVER).insertAll(rows);
        List<String> plain = drain();
        open(1).insertAll(rows);
        assertThat(lastStatement()).startsWith("COPY");
        List<String> copied = drain();
        open(1).commands().createAll(rows);

        assertThat(plain).hasSameSizeAs(rows).isEqualTo(copied).isEqualTo(drain());
    }

    @Test
    void theRightToInsertIntoTheGivenColumnsIsEnoughForCopy() throws SQLException {
        String role = "writer_" + UUID.randomUUID().toString().replace("-", "");
        box.run("create table $t (n int, other int)", "create role " + role, "grant insert (n) on $t to " + role);
        try (Connection connection = box.pool(1).getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("set role " + role);
            Any table = open(new SingleConnectionDataSource(connection, true), 1);

            assertThat(table.insertAll(numbers(3))).isEqualTo(3);
            assertThat(lastStatement()).startsWith("COPY");
        } finally {
            box.run("drop table $t", "drop role " + role);
        }
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("v int unique", 1, 1),
                Arguments.of("v int unique deferrable initially deferred", 1, 1),
                Arguments.of("v int not null", 1, null),
                Arguments.of("v int check (v > 0)", 1, -1),
                Arguments.of("v bigint references $t", null, 1_000_000),
                Arguments.of("v smallint", 1, 40_000),
                Arguments.of("v numeric(3, 1)", BigDecimal.ONE, new BigDecimal(100)),
                Arguments.of("v varchar(3)", "ok", "secret"),
                Arguments.of("v text", "ok", "secret\0"),
                Arguments.of("v inet", "10.0.0.1", "secret"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void everyPathRaisesTheSameErrorAndLeavesNothing(String column, Object good, Object bad) {
        box.run("create table $t (id $id, " + column + ")");
        List<Map<String, Object>> rows = List.of(row("v", good), row("v", bad));
        Any fast = open(1);

        Throwable plain = catchThrowable(() -> open(NEVER).insertAll(rows));
        Throwable copied = catchThrowable(() -> fast.insertAll(rows));
        assertThat(lastStatement()).startsWith("COPY");
        Throwable unnested = catchThrowable(() -> fast.commands().createAll(rows));

        assertThat(plain).isInstanceOf(DataAccessException.class);
        assertThat(List.of(copied, unnested)).allSatisfy(failure -> {
            assertThat(failure).hasSameClassAs(plain).hasMessage(plain.getMessage());
            assertThat(failure.getCause()).hasMessageNotContaining("secret");
        });
        assertThat(fast.count()).isZero();
    }

    @Test
    void aCopyThatFailsEarlyLeavesTheCallersTransactionUsable() {
        box.run("create table $t (n int unique, pad text)");
        Any table = box.open(Any.class, SqlGateway.of(box.pool(1)));
        List<Map<String, Object>> clashing = Collections.nCopies(5000, row("n", 1, "pad", "x".repeat(500)));

        table.gateway().transaction(() -> {
            table.insertAll(List.of(row("n", -1)));
            assertThatThrownBy(() -> table.insertAll(clashing)).isInstanceOf(UniqueViolationException.class);
            table.insertAll(numbers(1000));
        });

        assertThat(lastStatement()).startsWith("COPY");
        assertThat(table.count()).isEqualTo(1001);
    }

    @Test
    void aRuleThatIsAddedWhileRunningIsObeyed() {
        box.run("create table $t (n int)", "create table $t_log (n int)");
        Any table = open(1);
        table.insertAll(numbers(2));
        assertThat(lastStatement()).startsWith("COPY");

        box.run("create rule log as on insert to $t do also insert into $t_log values (new.n)");
        table.insertAll(numbers(3));

        assertThat(box.jdbc()
                        .sql("select n from " + box.table + "_log")
                        .query(Integer.class)
                        .list())
                .containsExactly(0, 1, 2);
    }

    @Test
    void rowLevelSecurityAdmitsAndRefusesAsForAnInsert() throws SQLException {
        String role = "writer_" + UUID.randomUUID().toString().replace("-", "");
        box.run(
                "create table $t (n int)",
                "alter table $t enable row level security",
                "create policy small on $t using (n < 3)",
                "create role " + role,
                "grant all on $t to " + role);
        try (Connection connection = box.pool(1).getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("set role " + role);
            Any table = open(new SingleConnectionDataSource(connection, true), 1);

            assertThat(table.insertAll(numbers(3))).isEqualTo(3);
            assertThatThrownBy(() -> table.insertAll(numbers(4))).hasMessageContaining("row-level security policy");
        } finally {
            box.run("drop table $t", "drop role " + role);
        }
    }

    @Test
    void aViewTakesRows() {
        box.run("create table $t_base (n int)", "create view $t as select n from $t_base");

        assertThat(open(1).insertAll(numbers(3))).isEqualTo(3);
    }

    @Test
    void anIdentityThatIsAlwaysGeneratedRefusesValuesAndOtherwiseAllowsCopy() {
        box.run("create table $t (id int generated always as identity, n int)");
        Any table = open(1);

        assertThatThrownBy(() -> table.insertAll(List.of(row("id", 1), row("id", 2))))
                .isInstanceOf(DataAccessException.class);
        assertThat(table.insertAll(numbers(3))).isEqualTo(3);
        assertThat(lastStatement()).startsWith("COPY");
    }

    @Test
    void theDomainOfAColumnThatIsLeftOutIsChecked() {
        box.run("create domain $t_d as int not null", "create table $t (n int, other $t_d)");

        assertThatThrownBy(() -> open(1).insertAll(numbers(2))).isInstanceOf(DataIntegrityViolationException.class);
    }

    @Test
    void aNumberMeansSecondsWhateverFieldsAnIntervalHas() {
        box.run("create table $t (id $id, v interval day)");

        open(NEVER).insertAll(List.of(row("v", "5")));
        List<String> plain = drain();
        open(1).insertAll(List.of(row("v", "5")));

        assertThat(drain()).isEqualTo(plain);
    }

    @Test
    void partitionsAreCopiedIntoUntilOneHasATrigger() {
        box.run(
                "create table $t (n int) partition by range (n)",
                "create table $t_all partition of $t default",
                "create function $t_f() returns trigger language plpgsql as 'begin raise notice ''seen''; return new; end'");
        Any table = open(1);

        assertThat(table.insertAll(numbers(3))).isEqualTo(3);
        assertThat(lastStatement()).startsWith("COPY");
        box.run("create trigger loud before insert on $t_all for each row execute function $t_f()");
        assertThat(table.insertAll(numbers(3))).isEqualTo(3);
        assertThat(lastStatement()).startsWith("INSERT");
    }

    @Test
    void aReadOnlyTransactionRefusesTheRows() {
        box.run("create table $t (n int)");
        Any table = open(1);

        assertThatThrownBy(() -> table.gateway()
                        .transaction(TransactionOptions.defaults().readOnly(), inside -> table.insertAll(numbers(1))))
                .isInstanceOf(DataAccessException.class);
        assertThat(table.count()).isZero();
    }

    @Test
    void aStatementTimeoutStillEndsAnInsert() {
        box.run("create table $t (n int, slow text default cast(pg_sleep(2) as text))");
        Any table = box.open(
                Any.class,
                SqlGateway.builder(box.database.dataSource())
                        .bulkThreshold(1)
                        .statementTimeout(Duration.ofSeconds(1))
                        .build());

        assertThatThrownBy(() -> table.insertAll(numbers(2))).isInstanceOf(QueryTimeoutException.class);
    }

    @Test
    void aConnectionThatIsNotPostgresOwnGetsStatements() {
        box.run("create table $t (n int)");
        DataSource foreign = new DelegatingDataSource(box.database.dataSource()) {
            @Override
            public Connection getConnection() throws SQLException {
                Connection real = super.getConnection();
                return (Connection) Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {Connection.class},
                        (proxy, method, arguments) -> switch (method.getName()) {
                            case "isWrapperFor" -> false;
                            case "unwrap" -> throw new SQLException("Wraps nothing");
                            default -> method.invoke(real, arguments);
                        });
            }
        };

        assertThat(open(foreign, 1).insertAll(numbers(3))).isEqualTo(3);
        assertThat(lastStatement()).startsWith("INSERT");
    }

    private Any open(int threshold) {
        return open(box.database.dataSource(), threshold);
    }

    private Any open(DataSource source, int threshold) {
        return box.open(
                Any.class, SqlGateway.builder(source).bulkThreshold(threshold).build());
    }

    private String lastStatement() {
        return box.statements.get(box.statements.size() - 1);
    }

    /** Takes the values out of the table, as the server prints them. */
    private List<String> drain() {
        return box.jdbc()
                .sql("with gone as (delete from " + box.table
                        + " returning *) select quote_nullable(v) from gone order by id")
                .query(String.class)
                .list();
    }

    private static List<Map<String, Object>> numbers(int count) {
        return IntStream.range(0, count).mapToObj(n -> row("n", n)).toList();
    }
}
