package dev.rom.tck.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.ConnectException;
import java.net.URI;
import org.junit.jupiter.api.Test;

class RedisServerTest {
    @Test
    void aPrivateServerComesBackOnItsPortWithItsData() {
        try (RedisServer server = RedisServer.start()) {
            call(server.url(), "SET greeting hello");

            server.stop();
            assertThatThrownBy(() -> call(server.url(), "PING")).hasCauseInstanceOf(ConnectException.class);

            server.restart();
            assertThat(call(server.url(), "GET greeting")).isEqualTo("hello");
        }
    }

    @Test
    void aClusterSpreadsKeysOverThreeNodes() {
        try (RedisCluster cluster = RedisCluster.start()) {
            // "b" hashes to slot 3300, in the first node's third.
            assertThat(call(cluster.url(), "SET b 1")).isEqualTo("OK");
            assertThat(cluster.urls()).hasSize(3);
            for (String other : cluster.urls().subList(1, 3)) {
                assertThatThrownBy(() -> call(other, "GET b")).hasMessageContaining("MOVED 3300");
            }
        }
    }

    private static String call(String url, String command) {
        return Resp.call(URI.create(url).getPort(), command);
    }
}
