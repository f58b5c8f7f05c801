package dev.rom.tck.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.Container;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.sql.ReplicatedDataSource;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.PostgresServer;
import dev.rom.tck.server.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class ReplicaFailureTest {
    private static final TransactionOptions READ_ONLY =
            TransactionOptions.defaults().readOnly();

    @Test
    void aStoppedReplicaIsPassedOverAndUsedAgainWhenItReturns() throws InterruptedException {
        Assumptions.assumeTrue(TestDatabase.POSTGRESQL.isEnabled());
        try (PostgresServer server = PostgresServer.start();
                Database primary = Notes.named(TestDatabase.POSTGRESQL.create(), "primary");
                Database replica = Notes.named(server.create(), "replica")) {
            // One for each way of meeting the failure: on a pooled connection, in a check, and at an empty pool.
            List<HikariDataSource> pools =
                    Stream.generate(() -> replica.dataSource(1)).limit(3).toList();
            List<ReplicatedDataSource> sources = pools.stream()
                    .map(pool -> ReplicatedDataSource.builder(primary.dataSource())
                            .replica(pool)
                            .retryAfter(Duration.ofMillis(50))
                            .build())
                    .toList();
            try (Container first = Notes.on(sources.get(0));
                    Container second = Notes.on(sources.get(1));
                    Container third = Notes.on(sources.get(2))) {
                Notes view = first.relation(Notes.class).fromReplica();
                Notes notes = second.relation(Notes.class);
                Supplier<String> transaction = () -> notes.gateway().transaction(READ_ONLY, handle -> notes.source());
                List<Supplier<String>> reads = List.of(
                        view::source, transaction, third.relation(Notes.class).fromReplica()::source);
                assertThat(reads).map(Supplier::get).containsOnly("replica");

                server.stop();
                pools.get(2).getHikariPoolMXBean().softEvictConnections();
                assertThat(reads).map(Supplier::get).containsOnly("primary");
                assertThat(sources).map(ReplicatedDataSource::availableReplicas).containsOnly(0);
                assertThatThrownBy(() -> notes.gateway()
                                .transaction(READ_ONLY, handle -> notes.byPk(2).delete()))
                        .hasMessageContaining("read-only");
                assertThat(notes.byPk(2).delete()).isEqualTo(1);

                server.restart();
                for (int i = 0;
                        i < 600 && reads.stream().map(Supplier::get).toList().contains("primary");
                        i++) {
                    Thread.sleep(50);
                }
                assertThat(reads).map(Supplier::get).containsOnly("replica");
            }
        }
    }

    @Test
    void noCallerWaitsAgainForAReplicaThatFailed() {
        AtomicInteger attempts = new AtomicInteger();
        DataSource dead = new DriverManagerDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                attempts.incrementAndGet();
                throw new SQLException("refused", "08001");
            }
        };
        try (Database primary = Notes.named(TestDatabase.H2.create(), "primary");
                Database replica = Notes.named(TestDatabase.H2.create(), "replica");
                Container rom = Notes.on(ReplicatedDataSource.builder(primary.dataSource())
                        .replica(dead)
                        .replica(replica.dataSource())
                        .retryAfter(Duration.ofHours(1))
                        .build())) {
            assertThat(Stream.generate(rom.relation(Notes.class).fromReplica()::source)
                            .limit(10))
                    .containsOnly("replica");
            assertThat(attempts).hasValue(1);
        }
    }

    @Test
    void aBusyReplicaIsNotTakenForDead() throws SQLException {
        try (Database primary = Notes.named(TestDatabase.H2.create(), "primary");
                Database replica = Notes.named(TestDatabase.H2.create(), "replica")) {
            DataSource pool = replica.dataSource(1);
            try (Container rom = Notes.on(ReplicatedDataSource.builder(primary.dataSource())
                    .replica(pool)
                    .timeout(Duration.ofMillis(50))
                    .retryAfter(Duration.ofHours(1))
                    .build())) {
                Notes notes = rom.relation(Notes.class).fromReplica();
                Connection held = pool.getConnection();
                assertThat(notes.source()).isEqualTo("primary");
                held.close();
                assertThat(notes.source()).isEqualTo("replica");
            }
        }
    }
}
