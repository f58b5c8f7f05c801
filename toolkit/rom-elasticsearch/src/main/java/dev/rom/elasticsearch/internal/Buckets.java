package dev.rom.elasticsearch.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The groups that a query's documents form by some attributes, all of them, however many. */
record Buckets(Index index, ObjectNode query, List<Integer> keys) {
    private static final int PAGE = 2_000;

    /** Passes on each bucket. Without keys there is exactly one. */
    void forEach(ObjectNode aggregations, Consumer<JsonNode> action) {
        ObjectNode request = Json.object("query", query).put("size", 0).put("track_total_hits", keys.isEmpty());
        if (keys.isEmpty()) {
            JsonNode response = search(request.set("aggs", aggregations));
            action.accept(response.withObjectProperty("aggregations")
                    .put(
                            "doc_count",
                            response.path("hits").path("total").path("value").asLong(0)));
            return;
        }
        ObjectNode composite = Json.object("size", PAGE);
        for (int i = 0; i < keys.size(); i++) {
            ObjectNode terms = Json.object("field", index.documents.exactField(keys.get(i)))
                    .put("missing_bucket", true);
            composite.withArrayProperty("sources").add(Json.object("k" + i, Json.object("terms", terms)));
        }
        request.set(
                "aggs",
                Json.object("groups", Json.object("composite", composite).set("aggs", aggregations)));
        JsonNode groups;
        do {
            groups = search(request).path("aggregations").path("groups");
            groups.path("buckets").forEach(action);
            composite.set("after", groups.get("after_key"));
        } while (groups.path("buckets").size() == PAGE);
    }

    /** Returns what tells a bucket from the others of these keys, also if it has further keys. */
    List<JsonNode> identity(JsonNode bucket) {
        return IntStream.range(0, keys.size())
                .mapToObj(i -> bucket.path("key").path("k" + i))
                .toList();
    }

    /** Returns the same groups, divided by one more attribute. */
    Buckets by(int position) {
        return new Buckets(
                index, query, Stream.concat(keys.stream(), Stream.of(position)).toList());
    }

    private JsonNode search(ObjectNode request) {
        return index.exists() ? index.ask("POST", "/" + index.name + Search.OPTIONS, request) : Json.object();
    }
}
