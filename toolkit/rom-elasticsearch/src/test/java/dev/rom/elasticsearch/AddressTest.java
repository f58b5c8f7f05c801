package dev.rom.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.error.UsageException;
import dev.rom.elasticsearch.internal.Endpoint;
import dev.rom.elasticsearch.internal.Transport;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataRetrievalFailureException;

class AddressTest {
    @Test
    void aHostMayHaveAnUnderscoreButAPortMustBeANumber() {
        Duration second = Duration.ofSeconds(1);
        Endpoint endpoint = new Endpoint(List.of(Endpoint.parse("http://my_search:9200")), null, null, second, second);

        // This makes the client, and connects to nothing.
        new Transport(endpoint).close();
        assertThat(endpoint).hasToString("http://my_search:9200");
        assertThatThrownBy(() -> ElasticsearchGateway.of("http://localhost:port"))
                .isInstanceOf(UsageException.class);
    }

    @Test
    void aWebPageInPlaceOfAnAnswerPointsToTheUrl() throws IOException {
        List<String> paths = new CopyOnWriteArrayList<>();
        HttpServer site = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        site.createContext("/", exchange -> {
            paths.add(exchange.getRequestURI().getPath());
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write("<html>Sign in</html>".getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        site.start();
        String url = "http://127.0.0.1:" + site.getAddress().getPort() + "/search/";
        try (Container rom = Rom.container(config ->
                config.gateway("default", ElasticsearchGateway.of(url)).register(Articles.class))) {
            assertThatThrownBy(rom.relation(Articles.class)::count)
                    .isInstanceOf(DataRetrievalFailureException.class)
                    .hasMessageContaining("URL");
            assertThat(paths).containsExactly("/search/articles/_mapping");
        } finally {
            site.stop(0);
        }
    }
}
