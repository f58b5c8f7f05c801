package dev.rom.tck.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ElasticsearchServerTest {
    private static final String MEDIA_TYPE = "application/vnd.elasticsearch+json; compatible-with=9";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String index = "/notes-" + UUID.randomUUID();

    @Test
    void itAnswersTheMediaTypeOfTheNinthClientAndLeavesBodiesAlone() throws Exception {
        assumeFalse(TestDatabase.enabled().equals(List.of(TestDatabase.H2)), "a quick run");
        String document = "{\"body\":\"żółw " + MEDIA_TYPE + "\"}";
        BodyPublisher chunked = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(document.getBytes(UTF_8)));

        send("PUT", "/_doc/1?refresh=true", chunked);
        String found = send("POST", "/_search", BodyPublishers.ofString("{\"query\":{\"match\":{\"body\":\"żółw\"}}}"));
        send("DELETE", "", BodyPublishers.noBody());

        assertThat(found).contains(document);
    }

    private String send(String method, String path, BodyPublisher body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(ElasticsearchServer.shared().url() + index + path))
                .headers("Accept", MEDIA_TYPE, "Content-Type", MEDIA_TYPE)
                .method(method, body)
                .build();
        HttpResponse<String> response = http.send(request, BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isBetween(200, 201);
        return response.body();
    }
}
