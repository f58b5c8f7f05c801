package dev.rom.elasticsearch.internal;

import co.elastic.clients.transport.rest5_client.low_level.Request;
import co.elastic.clients.transport.rest5_client.low_level.Response;
import co.elastic.clients.transport.rest5_client.low_level.ResponseException;
import co.elastic.clients.transport.rest5_client.low_level.Rest5Client;
import co.elastic.clients.transport.rest5_client.low_level.Rest5ClientBuilder;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.impl.async.HttpAsyncClientBuilder;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.message.BasicHeader;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.QueryTimeoutException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Sends requests to the nodes in turn. Each node has a client of its own, since a client with several would send a
 * failed write to the next one, not knowing whether the first had carried it out.
 */
public final class Transport implements AutoCloseable {
    private static final ContentType JSON = ContentType.create("application/json");
    private static final ContentType LINES = ContentType.create("application/x-ndjson");
    private static final long REST_NANOS = Duration.ofSeconds(30).toNanos();

    private final Endpoint endpoint;
    private final List<Rest5Client> clients;
    private final AtomicInteger turn = new AtomicInteger();

    /** For each node, when it last failed, or 0. */
    private final AtomicLongArray failedAt;

    /** A response of any status. */
    record Answer(int status, byte[] body) {
        JsonNode json() {
            try {
                return Json.MAPPER.readTree(body);
            } catch (JacksonException notJson) {
                return Json.object(); // a proxy's error page, whose status says enough
            }
        }
    }

    /** Makes the clients, without connecting. */
    public Transport(Endpoint endpoint) {
        this.endpoint = endpoint;
        this.clients = endpoint.nodes().stream().map(this::client).toList();
        this.failedAt = new AtomicLongArray(clients.size());
    }

    /** Returns the cluster's health. */
    public String health() {
        Answer answer = send("a health check", false, "GET", "/_cluster/health", null);
        if (answer.status != 200) {
            throw Refusals.of("a health check", answer.status, answer.json().path("error"), false);
        }
        return answer.json().path("status").asString("red");
    }

    /**
     * Sends a request, and to a further node only if that cannot make it happen twice.
     *
     * @param subject what it is for, in a message
     */
    Answer send(Object subject, boolean writes, String method, String path, byte @Nullable [] body) {
        int first = nextNode();
        for (int tried = 1; ; tried++) {
            int node = (first + tried - 1) % clients.size();
            try {
                return exchange(clients.get(node), method, path, body);
            } catch (IOException | RuntimeException failure) {
                boolean interrupted = causedBy(failure, InterruptedException.class);
                boolean unsent = Stream.of(
                                ConnectException.class,
                                ConnectTimeoutException.class,
                                UnknownHostException.class,
                                SSLHandshakeException.class)
                        .anyMatch(kind -> causedBy(failure, kind));
                if (interrupted) {
                    Thread.currentThread().interrupt();
                } else {
                    failedAt.set(node, System.nanoTime());
                }
                boolean late = !unsent && causedBy(failure, InterruptedIOException.class);
                if (interrupted || late || tried == clients.size() || (writes && !unsent)) {
                    String place = "Elasticsearch at " + endpoint.nodes().get(node) + " for " + subject + ".";
                    String outcome = unsent
                            ? " Nothing was sent."
                            : writes ? " The write may or may not have happened, and was not sent again." : "";
                    throw late
                            ? new QueryTimeoutException(
                                    "No answer came within "
                                            + endpoint.timeout().toMillis() + " ms from " + place + outcome,
                                    failure)
                            : new DataAccessResourceFailureException(
                                    (interrupted
                                                    ? "The thread was interrupted while it waited for "
                                                    : unsent ? "Could not connect to " : "Got no whole answer from ")
                                            + place
                                            + outcome,
                                    failure);
                }
            }
        }
    }

    @Override
    public void close() {
        for (Rest5Client client : clients) {
            try {
                client.close();
            } catch (IOException failure) {
                throw new DataAccessResourceFailureException(
                        "Could not close the connections to Elasticsearch at " + endpoint + ".", failure);
            }
        }
    }

    /** Passes over the nodes that failed lately, unless all did. */
    private int nextNode() {
        int node = 0;
        for (int i = 0; i < clients.size(); i++) {
            node = Math.floorMod(turn.getAndIncrement(), clients.size());
            if (failedAt.get(node) == 0 || System.nanoTime() - failedAt.get(node) > REST_NANOS) {
                break;
            }
        }
        return node;
    }

    private static Answer exchange(Rest5Client client, String method, String path, byte @Nullable [] body)
            throws IOException {
        Request request = new Request(method, path);
        if (body != null) {
            request.setEntity(new ByteArrayEntity(body, path.contains("/_bulk") ? LINES : JSON));
        }
        Response response;
        try {
            response = client.performRequest(request);
        } catch (ResponseException refused) {
            response = refused.getResponse();
        }
        return new Answer(
                response.getStatusCode(),
                response.getEntity() == null ? new byte[0] : EntityUtils.toByteArray(response.getEntity()));
    }

    private Rest5Client client(URI node) {
        Timeout timeout = Timeout.of(endpoint.timeout());
        Rest5ClientBuilder builder = Rest5Client.builder(host(node))
                .setHttpClientConfigCallback(HttpAsyncClientBuilder::disableAutomaticRetries)
                .setConnectionManagerCallback(
                        pool -> pool.setMaxConnPerRoute(64).setMaxConnTotal(64))
                .setRequestConfigCallback(request -> request.setResponseTimeout(timeout)
                        .setConnectionRequestTimeout(timeout)
                        .setRedirectsEnabled(false))
                .setConnectionConfigCallback(connection -> connection
                        .setConnectTimeout(Timeout.of(endpoint.connectTimeout()))
                        .setSocketTimeout(timeout));
        if (!node.getPath().isEmpty()) {
            builder.setPathPrefix(node.getPath());
        }
        String authorization = endpoint.authorization();
        if (authorization != null) {
            builder.setDefaultHeaders(new Header[] {new BasicHeader("Authorization", authorization, true)});
        }
        if (endpoint.sslContext() != null) {
            builder.setSSLContext(endpoint.sslContext());
        }
        return builder.build();
    }

    /** {@link URI} sees no host in a name with an underscore, which the services of a Compose file often have. */
    private static HttpHost host(URI node) {
        try {
            return HttpHost.create(node.getScheme() + "://" + node.getRawAuthority());
        } catch (URISyntaxException malformed) {
            throw Endpoint.malformed();
        }
    }

    private static boolean causedBy(Throwable failure, Class<? extends Throwable> kind) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(16)
                .anyMatch(kind::isInstance);
    }
}
