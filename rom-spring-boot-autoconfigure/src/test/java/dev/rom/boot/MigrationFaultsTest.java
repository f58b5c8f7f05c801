package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rom.boot.blog.Users;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.MariaDbServer;
import dev.rom.tck.server.PostgresServer;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.flywaydb.core.api.FlywayException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class MigrationFaultsTest {
    private static final String USERS =
            "create table users (id serial primary key, name varchar(50) not null, age int, settings json);";

    private static PostgresServer postgres;
    private static MariaDbServer mariaDb;

    @TempDir
    Path migrations;

    static List<TestDatabase> kinds() {
        return TestDatabase.enabled().stream()
                .filter(kind -> kind != TestDatabase.H2 && kind != TestDatabase.SQLITE)
                .toList();
    }

    @AfterAll
    static void stopServers() {
        Stream.of(postgres, mariaDb).filter(Objects::nonNull).forEach(server -> server.close());
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource("kinds")
    void aFailedMigrationStopsTheStartLeavesNoRowOrConnectionAndCanBeMended(TestDatabase kind) throws IOException {
        Files.writeString(migrations.resolve("V1__users.sql"), USERS);
        Path second = migrations.resolve("V2__people.sql");
        Files.writeString(second, "insert into users (name) values ('Jane'); insert into nowhere values (1);");
        try (Database database = create(kind)) {
            database.dataSource().close();
            JdbcClient jdbc = JdbcClient.create(
                    new DriverManagerDataSource(database.url(), database.username(), database.password()));
            String sessions = kind == TestDatabase.POSTGRESQL
                    ? "select count(*) from pg_stat_activity where datname = current_database() and backend_type = 'client backend'"
                    : "select count(*) from information_schema.processlist where db = database()";

            application(database).run(context -> {
                assertThat(context).getFailure().hasStackTraceContaining("V2__people.sql");
                assertThat(Stream.iterate(context.getStartupFailure(), Objects::nonNull, Throwable::getCause))
                        .hasAtLeastOneElementOfType(FlywayException.class);
                assertThat(Contexts.printed(context.getStartupFailure())).doesNotContain(database.password());
            });

            assertThat(jdbc.sql("select count(*) from users").query(Long.class).single())
                    .isZero();
            await().pollDelay(Duration.ZERO)
                    .until(() -> jdbc.sql(sessions).query(Long.class).single() == 1);
            Files.writeString(second, "insert into users (name) values ('Jane');");
            application(database)
                    .withBean(FlywayMigrationStrategy.class, () -> flyway -> {
                        // Where DDL is not transactional, Flyway records the failure and waits for a repair.
                        if (kind != TestDatabase.POSTGRESQL) {
                            flyway.repair();
                        }
                        flyway.migrate();
                    })
                    .run(context ->
                            assertThat(context.getBean(Users.class).count()).isOne());
        }
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource("kinds")
    void twoInstancesThatMigrateOneEmptyDatabaseAtOnceBothStartAndMigrateOnce(TestDatabase kind) throws Exception {
        Files.writeString(migrations.resolve("V1__users.sql"), USERS);
        Files.writeString(migrations.resolve("V2__people.sql"), "insert into users (name) values ('Jane');");
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try (Database database = create(kind)) {
            Phaser together = new Phaser(2);
            ApplicationContextRunner instance = application(database)
                    .withBean(FlywayMigrationStrategy.class, () -> flyway -> {
                        together.arriveAndAwaitAdvance();
                        flyway.migrate();
                    });
            Callable<Object> start = () -> instance.run(
                    context -> assertThat(context.getBean(Users.class).count()).isOne());

            for (Future<Object> started : threads.invokeAll(List.of(start, start), 2, TimeUnit.MINUTES)) {
                assertThat(started.get()).isNotNull();
            }
            together.forceTermination();
        } finally {
            threads.shutdownNow();
        }
    }

    private ApplicationContextRunner application(Database database) {
        return Contexts.blog()
                .withPropertyValues(
                        "rom.gateways.default.url=" + database.url(),
                        "rom.gateways.default.username=" + database.username(),
                        "rom.gateways.default.password=" + database.password(),
                        "rom.gateways.default.hikari.maximum-pool-size=3",
                        "rom.gateways.default.flyway.locations=filesystem:" + migrations);
    }

    private static Database create(TestDatabase kind) {
        if (kind == TestDatabase.POSTGRESQL) {
            postgres = postgres == null ? PostgresServer.start() : postgres;
            return postgres.create();
        }
        mariaDb = mariaDb == null ? MariaDbServer.start() : mariaDb;
        return mariaDb.create(kind);
    }
}
