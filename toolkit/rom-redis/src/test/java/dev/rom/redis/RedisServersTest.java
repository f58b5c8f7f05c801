package dev.rom.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.Upsert;
import dev.rom.tck.internal.document.Samples;
import dev.rom.tck.server.RedisCluster;
import dev.rom.tck.server.RedisServer;
import io.lettuce.core.KillArgs;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.output.StatusOutput;
import io.lettuce.core.protocol.CommandArgs;
import io.lettuce.core.protocol.CommandType;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.PermissionDeniedDataAccessException;

class RedisServersTest {
    @Test
    void datasetsSpreadOverAClusterAndEachWorksOnItsNode() {
        try (RedisCluster cluster = RedisCluster.start();
                RedisClient client = RedisClient.create(RedisBackend.RESOURCES)) {
            // example: redis-gateway
            RedisGateway gateway = RedisGateway.builder(cluster.url())
                    .cluster()
                    .namespace("shop")
                    .timeout(Duration.ofSeconds(20))
                    .build();
            // end example
            List<Container> containers = IntStream.range(0, 8)
                    .mapToObj(i -> Rom.container(config -> config.gateway("default", gateway)
                            .register(Sessions.class, Samples.class)
                            .dataset(Sessions.class, "s{" + i + "}")))
                    .toList();
            for (Container rom : containers) {
                Sessions sessions = rom.relation(Sessions.class);
                sessions.insertAll(List.of(
                        Map.of("token", "{a}", "device", "pc"),
                        Map.of("token", "{b}", "device", "pc", "expires_at", Instant.EPOCH)));
                sessions.upsertAll(List.of(Map.of("token", "{a}", "hits", 5)), Upsert.on(sessions.token));
                assertThat(sessions.where(sessions.device.eq("pc")).pluck(sessions.hits))
                        .containsExactly(5);
                assertThat(sessions.byPk(1).one().get(sessions.token)).isEqualTo("{a}");
            }
            cluster.urls().forEach(url -> connect(client, url).clientKill(KillArgs.Builder.typeNormal()));
            Sessions first = containers.get(0).relation(Sessions.class);
            // A call that is made before the client hears of the loss fails.
            assertThat(catchThrowable(first::count))
                    .satisfiesAnyOf(failure -> assertThat(failure).isNull(), failure -> assertThat(failure)
                            .isInstanceOf(DataAccessException.class));
            containers.forEach(
                    rom -> assertThat(rom.relation(Sessions.class).count()).isEqualTo(1));
            assertThatAnUnansweredWriteFailsAtOnce(
                    first,
                    cluster.urls().stream().map(url -> connect(client, url)).toList());
            containers.get(0).relation(Samples.class).insertAll(Samples.rows());
            containers.get(0).relation(Samples.class).verify();
            gateway.ping();
            containers.forEach(Container::close);
            cluster.urls()
                    .forEach(url -> assertThat(connect(client, url).dbsize()).isPositive());

            List<String> refusals = new ArrayList<>();
            for (String url : cluster.urls()) {
                try (Container rom = new RedisBackend(RedisGateway.builder(url)).container(Sessions.class)) {
                    refusals.add(String.valueOf(catchThrowable(rom.relation(Sessions.class)::count)));
                }
            }
            assertThat(refusals)
                    .filteredOn(refusal -> refusal.contains("set 'cluster'"))
                    .hasSize(2);

            cluster.urls().forEach(url -> connect(client, url).configSet("requirepass", "right"));
            assertThatAWrongPasswordIsDenied(RedisGateway.builder(cluster.url()).cluster());
        }
    }

    @Test
    void callsWorkAgainAfterARestartAndFailWithTypedErrorsMeanwhile() {
        try (RedisServer server = RedisServer.start();
                RedisClient client = RedisClient.create(RedisBackend.RESOURCES);
                Container rom = new RedisBackend(RedisGateway.builder(server.url())).container(Sessions.class)) {
            Sessions sessions = rom.relation(Sessions.class);
            sessions.commands().create(Map.of("token", "before"));
            server.stop();
            assertThatThrownBy(sessions::count).isInstanceOf(DataAccessResourceFailureException.class);
            server.restart();
            assertThat(sessions.pluck(sessions.token)).containsExactly("before");

            RedisCommands<String, String> admin = connect(client, server.url());
            admin.configSet("maxmemory", "1");
            assertThatThrownBy(() -> sessions.byPk(1).update(Map.of("token", "after")))
                    .isInstanceOf(DataAccessResourceFailureException.class)
                    .hasMessageContaining("OOM");
            assertThat(sessions.where(sessions.token.eq("before")).delete()).isEqualTo(1);
            admin.configSet("maxmemory", "0");

            admin.configSet("requirepass", "p@ss/word");
            assertThatAWrongPasswordIsDenied(RedisGateway.builder(server.url()));
            RedisGateway.builder(server.url().replace("://", "://:p%40ss%2Fword@") + "/3")
                    .resources(RedisBackend.RESOURCES)
                    .build()
                    .ping();
        }
    }

    private static void assertThatAnUnansweredWriteFailsAtOnce(
            Sessions sessions, List<RedisCommands<String, String>> nodes) {
        nodes.forEach(node -> client(node, "PAUSE", "15000", "WRITE"));
        CompletableFuture<Throwable> write = CompletableFuture.supplyAsync(
                () -> catchThrowable(() -> sessions.commands().create(Map.of("id", 99, "token", "unanswered"))));
        while (!write.isDone()
                && nodes.stream().noneMatch(node -> node.clientList().contains("flags=b"))) {
            Thread.onSpinWait();
        }
        nodes.forEach(node -> node.clientKill(KillArgs.Builder.typeNormal()));
        nodes.forEach(node -> client(node, "UNPAUSE"));

        assertThat(write.join())
                .isInstanceOf(DataAccessResourceFailureException.class)
                .hasMessageContaining("may or may not");
        assertThat(sessions.count()).isEqualTo(1);
    }

    /** Whether Lettuce itself tells the reason depends on a race between two threads. */
    private static void assertThatAWrongPasswordIsDenied(RedisGateway.Builder builder) {
        RedisGateway wrong = builder.credentials(null, "hunter2")
                .resources(RedisBackend.RESOURCES)
                .build();
        for (int i = 0; i < 5; i++) {
            assertThatThrownBy(wrong::ping)
                    .isInstanceOf(PermissionDeniedDataAccessException.class)
                    .hasMessageNotContaining("hunter2");
        }
    }

    private static void client(RedisCommands<String, String> node, String... words) {
        node.dispatch(
                CommandType.CLIENT,
                new StatusOutput<>(StringCodec.UTF8),
                new CommandArgs<>(StringCodec.UTF8).addValues(words));
    }

    private static RedisCommands<String, String> connect(RedisClient client, String url) {
        return client.connect(RedisURI.create(url)).sync();
    }
}
