package dev.rom.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Talks to the running blog over HTTP. */
record Client(int port) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(HttpResponse<byte[]> response) {
        Answer expect(int status) {
            assertThat(response.statusCode()).as(text()).isEqualTo(status);
            return this;
        }

        String text() {
            return new String(response.body(), StandardCharsets.UTF_8);
        }

        JsonNode json() {
            return JsonMapper.shared().readTree(response.body());
        }

        long id() {
            return json().get("id").asLong();
        }

        /** One property of each item of a page. */
        List<String> each(String property) {
            return json().get("items")
                    .valueStream()
                    .map(item -> item.get(property).asString())
                    .toList();
        }

        /** The errors of a 422, as {@code field:code}. */
        List<String> errors() {
            return expect(422)
                    .json()
                    .get("errors")
                    .valueStream()
                    .map(error -> error.get("field").asString() + ":"
                            + error.get("code").asString())
                    .toList();
        }
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    Answer get(String path) {
        return send("GET", path, new byte[0]);
    }

    Answer post(String path, Object body) {
        return send("POST", path, JsonMapper.shared().writeValueAsBytes(body), "Content-Type", "application/json");
    }

    Answer patch(String path, Object body) {
        return send("PATCH", path, JsonMapper.shared().writeValueAsBytes(body), "Content-Type", "application/json");
    }

    Answer delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    long newUser(String name) {
        return post("/api/users", Map.of("name", name, "email", UUID.randomUUID() + "@example.com", "age", 30))
                .expect(201)
                .id();
    }

    long newPost(long userId, String title, String body) {
        return post("/api/posts", Map.of("userId", userId, "title", title, "body", body, "published", true))
                .expect(201)
                .id();
    }

    Answer send(String method, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(path)))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        return new Answer(HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join());
    }
}
