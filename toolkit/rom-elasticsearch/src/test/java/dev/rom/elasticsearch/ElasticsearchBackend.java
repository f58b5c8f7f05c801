package dev.rom.elasticsearch;

import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.tck.harness.Backend;
import dev.rom.tck.server.ElasticsearchServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Collection;
import java.util.UUID;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A namespace of its own on the shared server. */
final class ElasticsearchBackend implements Backend {
    static final JsonMapper JSON = JsonMapper.builder().build();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final String namespace = "test-" + UUID.randomUUID();
    private final ElasticsearchGateway gateway;

    ElasticsearchBackend() {
        this(ElasticsearchGateway.builder(ElasticsearchServer.shared().url()));
    }

    ElasticsearchBackend(ElasticsearchGateway.Builder builder) {
        gateway = builder.namespace(namespace).build();
    }

    /** Sends a request past the adapter. */
    static JsonNode raw(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(ElasticsearchServer.shared().url() + path))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        try {
            return JSON.readTree(
                    HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body());
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public ElasticsearchGateway gateway() {
        return gateway;
    }

    Container container(Class<?>... relations) {
        return Rom.container(config -> config.gateway("default", gateway).register(relations));
    }

    @Override
    public void close() {
        Collection<String> indexes =
                raw("GET", "/" + namespace + "-*/_alias", "").propertyNames();
        if (!indexes.isEmpty()) {
            raw("DELETE", "/" + String.join(",", indexes), "");
        }
    }
}
