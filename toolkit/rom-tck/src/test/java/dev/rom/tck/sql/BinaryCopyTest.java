package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rom.core.gateway.TransactionOptions;
import dev.rom.core.spi.StatementListener;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.TestDatabase;
import dev.rom.tck.sql.Sandbox.Any;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.annotation.Isolation;

/** When PostgreSQL's COPY is binary, and that it then stores what text would. */
class BinaryCopyTest {
    private final Sandbox box = new Sandbox(TestDatabase.POSTGRESQL);

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void ordinaryValuesAreCopiedInBinaryAndStoredAsByAnInsert() {
        String columns = "d numeric, e numeric(20, 2), t timestamp, z timestamptz(3), a date, s smallint, j json";
        box.run("create table $t (id $id, " + columns + ", via text default current_query())");
        Random random = new Random(9);
        List<Map<String, Object>> rows = Stream.generate(() -> {
                    long digits = random.nextLong() % (long) Math.pow(10, random.nextInt(16));
                    BigDecimal decimal = BigDecimal.valueOf(digits, random.nextInt(16));
                    // Half of the fractions lie midway between two microseconds.
                    Instant time = Instant.ofEpochSecond(
                            random.nextLong() % 60_000_000_000L, random.nextInt(2_000_000) * 500L);
                    LocalDateTime local = LocalDateTime.ofInstant(time, ZoneOffset.UTC);
                    return row(
                            "d",
                            decimal,
                            "e",
                            decimal,
                            "t",
                            local,
                            "z",
                            time,
                            "a",
                            local.toLocalDate(),
                            "s",
                            (int) (short) digits,
                            "j",
                            Map.of("n", digits));
                })
                .limit(2000)
                .toList();
        String stored = "select cast((d, e, t, z, a, s, j) as text) from " + box.table + " order by id";

        open(Integer.MAX_VALUE).insertAll(rows);
        List<String> plain = box.jdbc().sql(stored).query(String.class).list();
        box.run("truncate $t");
        open(1).insertAll(rows);

        assertThat(box.jdbc().sql(stored).query(String.class).list()).isEqualTo(plain);
        assertThat(formats()).hasSameSizeAs(rows).containsOnly("binary");
    }

    @Test
    void copyGoesOnInTextFromAnOddValueOrAfterAColumnHasChangedItsType() {
        box.run("create table $t (id $id, n real, d numeric, via text default current_query())");
        Any table = open(1);

        assertThat(table.insertAll(
                        List.of(row("d", BigDecimal.ONE), row("d", new BigDecimal("1E-30")), row("d", BigDecimal.TEN))))
                .isEqualTo(3);
        box.run("alter table $t alter n type integer");
        table.insertAll(List.of(row("n", null), row("n", null)));

        assertThat(formats()).containsExactly("binary", "text", "text", "text", "text");
    }

    @Test
    void aRowMayReferToOneThatComesAfterAnOddValue() {
        box.run("create table $t (id bigint primary key, parent bigint references $t, d numeric)");

        assertThat(open(1).insertAll(List.of(
                        row("id", 1, "parent", 2, "d", BigDecimal.ONE),
                        row("id", 2, "parent", null, "d", new BigDecimal("1E-30")))))
                .isEqualTo(2);
        assertThat(box.statements).last().asString().startsWith("COPY");
    }

    @Test
    void aCopyThatWaitsForAMigrationWritesTheNewType() throws Exception {
        box.run("create table $t (id $id, v bigint)");
        Any table = open(1);
        String waiting = "select count(*) from pg_locks where not granted and relation = to_regclass(?)";

        try (Connection migration = box.pool(1).getConnection();
                Statement statement = migration.createStatement()) {
            migration.setAutoCommit(false);
            statement.execute("alter table " + box.table + " alter v type float8");
            CompletableFuture<Long> insert =
                    CompletableFuture.supplyAsync(() -> table.insertAll(List.of(row("v", 7), row("v", 8))));
            while (!insert.isDone()
                    && box.jdbc()
                                    .sql(waiting)
                                    .param(box.table)
                                    .query(Long.class)
                                    .single()
                            == 0) {
                Thread.sleep(2);
            }
            migration.commit();
            assertThat(insert.get()).isEqualTo(2);
        }

        assertThat(stored()).containsExactly(7.0, 8.0);
    }

    @Test
    void noMigrationComesBetweenTheQuestionAndTheCopy() {
        box.run("create table $t (id $id, v bigint)");
        List<Throwable> migrations = new ArrayList<>();
        // Listeners hear of the COPY after the catalog has answered, and before anything is sent.
        StatementListener migrating = event -> {
            migrations.add(catchThrowable(
                    () -> box.run("do 'begin lock table $t nowait; alter table $t alter v type float8; end'")));
            return StatementListener.Completion.NONE;
        };
        Any table = box.container(
                        SqlGateway.builder(box.pool(1)).bulkThreshold(1).build(), config -> config.register(Any.class)
                                .dataset(Any.class, box.table)
                                .listener(migrating))
                .relation(Any.class);

        table.insertAll(List.of(row("v", 7), row("v", 8)));

        assertThat(migrations).singleElement().satisfies(refused -> assertThat(refused)
                .hasStackTraceContaining("could not obtain lock"));
        assertThat(stored()).containsExactly(7.0, 8.0);
    }

    @Test
    void aCopyWritesTheNewTypeThoughItsSnapshotIsOlder() {
        box.run("create table $t (id $id, v bigint)");
        Any table = box.open(
                Any.class, SqlGateway.builder(box.pool(1)).bulkThreshold(1).build());
        box.run("create table $t_other (n int)");
        Any other = box.container((SqlGateway) table.gateway(), config -> config.register(Any.class)
                        .dataset(Any.class, box.table + "_other"))
                .relation(Any.class);

        table.gateway().transaction(TransactionOptions.defaults().isolation(Isolation.REPEATABLE_READ), inside -> {
            other.count();
            box.run("alter table $t alter v type float8");
            return table.insertAll(List.of(row("v", 7)));
        });

        assertThat(stored()).containsExactly(7.0);
    }

    /** Returns the format in which each row came, from a column that holds the statement that made the row. */
    private List<String> formats() {
        return box.jdbc()
                .sql("select via from " + box.table + " order by id")
                .query((row, n) -> row.getString(1).contains("binary") ? "binary" : "text")
                .list();
    }

    private Any open(int threshold) {
        return box.open(
                Any.class,
                SqlGateway.builder(box.database.dataSource())
                        .bulkThreshold(threshold)
                        .build());
    }

    private List<Double> stored() {
        return box.jdbc()
                .sql("select v from " + box.table + " order by id")
                .query(Double.class)
                .list();
    }
}
