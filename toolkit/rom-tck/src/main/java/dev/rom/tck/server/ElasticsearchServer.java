package dev.rom.tck.server;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One Elasticsearch node, without security, that the 9.x client can use. Tests keep apart on the shared one by their
 * index names.
 *
 * <p>Without Docker it runs in a JVM of its own, from jars that Maven fetches at the first start: version 9.5 if the
 * tests run on Java 25 or {@code ROM_JDK25_HOME} names such a JDK, and else 8.19. That node has no modules, so it lacks
 * {@code GET /}, update and delete by query, Painless and the language analyzers.
 */
public final class ElasticsearchServer extends Server {
    private static final int PROBE_TIMEOUT_MILLIS = 10_000;
    private static final Map<String, String> SETTINGS =
            Map.of("discovery.type", "single-node", "cluster.routing.allocation.disk.threshold_enabled", "false");
    private static final Shared<ElasticsearchServer> SHARED = new Shared<>(
            "ROM_TEST_ELASTICSEARCH_URL",
            url -> new ElasticsearchServer(url, null),
            () -> new ElasticsearchServer(start().url, null));

    private final String url;

    private ElasticsearchServer(String url, @Nullable Lifecycle lifecycle) {
        super(lifecycle);
        this.url = url;
    }

    /**
     * Returns the server that this JVM's tests share: the 9.x one in {@code ROM_TEST_ELASTICSEARCH_URL}, or else one
     * started at the first call.
     */
    public static ElasticsearchServer shared() {
        return SHARED.get();
    }

    /** Starts a private server, which the caller closes. */
    public static ElasticsearchServer start() {
        int port = Loopback.freePort();
        String url = "http://" + Loopback.HOST + ":" + port;
        Runner runner =
                Docker.answers() ? container(port) : ElasticsearchJars.choose().runner(port, SETTINGS);
        return new ElasticsearchServer(url, Lifecycle.start("Elasticsearch", runner, () -> probe(url)));
    }

    /** Returns the server's URL: {@code http://HOST:PORT}. */
    public String url() {
        return url;
    }

    private static void probe(String url) throws IOException {
        URLConnection connection = URI.create(url + "/_cluster/health?wait_for_status=yellow&timeout=5s")
                .toURL()
                .openConnection(Proxy.NO_PROXY);
        connection.setReadTimeout(PROBE_TIMEOUT_MILLIS);
        try (InputStream body = connection.getInputStream()) {
            body.readAllBytes();
        }
    }

    private static Runner container(int port) {
        Map<String, String> environment = new HashMap<>(SETTINGS);
        environment.put("xpack.security.enabled", "false");
        environment.put("ES_JAVA_OPTS", "-Xms512m -Xmx512m");
        return new ContainerRunner("elasticsearch:" + ElasticsearchJars.CURRENT, port, 9200, environment, List.of());
    }
}
