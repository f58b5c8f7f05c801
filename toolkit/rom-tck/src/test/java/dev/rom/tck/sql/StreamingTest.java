package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.Condition;
import dev.rom.core.Expressions;
import dev.rom.core.Struct;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

@ParameterizedClass
@MethodSource(Sandbox.ALL)
class StreamingTest {
    private final Sandbox box;

    StreamingTest(TestDatabase kind) {
        box = new Sandbox(kind);
    }

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void aMillionRowsPassThroughASmallHeap(@TempDir Path directory) throws Exception {
        String text = "'" + "x".repeat(80) + "'";
        String url = box.database.url();
        switch (box.kind) {
            case POSTGRESQL ->
                box.run("create view $t as select n, cast(" + text + " as text) s from generate_series(1, 1000000) n");
            case SQLITE ->
                box.run(
                        "create view $t as with recursive r(n) as (select 1 union all select n + 1 from r where n < 1000000) select n, "
                                + text + " s from r");
            // The shared H2 database is in this JVM's memory, so the other JVM makes one in a file.
            case H2 ->
                url = "jdbc:h2:" + directory.resolve("db") + ";LAZY_QUERY_EXECUTION=1;INIT=create view if not exists "
                        + box.table + " as select x n, " + text + " s from system_range(1, 1000000)";
            default -> box.run("create view $t as select seq n, " + text + " s from seq_1_to_1000000");
        }
        Path output = directory.resolve("output");
        Process reader = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx40m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeapReader.class.getName(),
                        url,
                        box.database.username(),
                        box.database.password(),
                        box.table)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();

        try {
            assertThat(reader.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            reader.destroyForcibly();
        }

        assertThat(Files.readString(output)).contains("sums 500000500000 80000200000");
    }

    @Test
    void streamsThatEndEarlyOrFailLeaveNoConnectionOut() {
        filled();
        HikariDataSource pool = box.pool(2);
        Items items =
                box.open(Items.class, SqlGateway.builder(pool).fetchSize(10).build());

        for (int i = 0; i < 20; i++) {
            assertThat(items.<Optional<Struct>>stream(Stream::findFirst)).isPresent();
        }
        assertThatThrownBy(
                        () -> items.select(items.b).mapTo(Strict.class).stream().toList())
                .isInstanceOf(DataAccessException.class);
        assertThatThrownBy(() -> items.where(Condition.of(Expressions.fragment(Boolean.class, "nonsense"))).stream()
                        .toList())
                .isInstanceOf(DataAccessException.class);
        assertThat(items.stream().toList()).hasSize(2500);

        assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
    }

    @Test
    void autocommitIsRestoredWithoutAPoolsHelp() throws SQLException {
        filled();
        try (Connection connection = box.database.dataSource().getConnection()) {
            Items items = box.open(Items.class, SqlGateway.of(new SingleConnectionDataSource(connection, true)));

            assertThat(items.<Optional<Struct>>stream(Stream::findFirst)).isPresent();
            assertThat(connection.getAutoCommit()).isTrue();
            assertThatThrownBy(() -> items.insertAll(List.of(row("code", "x"), row("code", "x"))))
                    .isInstanceOf(UniqueViolationException.class);
            assertThat(connection.getAutoCommit()).isTrue();
        }
    }

    @Test
    void aStreamGoesOnWhileItsConsumerWritesInsideOrOutsideATransaction() {
        Items items = filled();
        Supplier<Long> copyEveryThousandth = () -> items.order(items.id).stream(rows -> rows.mapToLong(
                        item -> item.get(items.id) % 1000 == 1 ? items.insertAll(List.of(row("a", -1))) : 1)
                .sum());

        assertThat(copyEveryThousandth.get()).isEqualTo(2500);
        assertThat(items.gateway().transaction(copyEveryThousandth)).isEqualTo(2503);
        assertThat(items.count()).isEqualTo(2506);
    }

    record Strict(int b) {}

    private Items filled() {
        Items items = Items.empty(box);
        items.insertAll(IntStream.range(0, 2500).mapToObj(n -> row("a", n)));
        return items;
    }
}
