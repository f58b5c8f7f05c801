package dev.rom.elasticsearch;

import static dev.rom.elasticsearch.ElasticsearchBackend.JSON;
import static dev.rom.elasticsearch.ElasticsearchBackend.raw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Container;
import dev.rom.tck.internal.document.Items;
import dev.rom.tck.internal.document.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The fixture is what version 1 of the format wrote. It is never regenerated: later versions must read it as it is. */
class FormatTest {
    private final ElasticsearchBackend cluster = new ElasticsearchBackend();
    private final Container rom = cluster.container(Samples.class, Items.class, Articles.class);

    @AfterEach
    void close() {
        rom.close();
        cluster.close();
    }

    @Test
    void documentsInTheFirstFormatCanBeReadAndChanged() throws IOException {
        fixture().properties().forEach(index -> {
            String path = "/" + cluster.namespace + "-" + index.getKey();
            raw(
                    "PUT",
                    path,
                    JSON.createObjectNode()
                            .set("mappings", index.getValue().get("mappings"))
                            .toString());
            raw(
                    "POST",
                    path + "/_bulk?refresh=true",
                    index.getValue()
                            .get("documents")
                            .propertyStream()
                            .map(document ->
                                    "{\"create\":" + JSON.createObjectNode().put("_id", document.getKey()) + "}\n"
                                            + document.getValue() + "\n")
                            .collect(Collectors.joining()));
        });
        rom.relation(Samples.class).verify();
        Articles articles = rom.relation(Articles.class);
        assertThat(articles.search("fox", articles.title, articles.body).pluck(articles.title))
                .containsExactly("Red fox");
        for (String shelf : List.of("", "a:b%", "k".repeat(600))) {
            assertThat(rom.relation(Items.class).byPk(shelf, -7).update(Map.of("stock", 1)))
                    .isEqualTo(1);
        }
    }

    @Test
    void writesStillProduceTheFirstFormat() throws IOException {
        rom.relation(Samples.class).insertAll(Samples.rows());
        rom.relation(Items.class)
                .insertAll(Stream.of("", "a:b%", "k".repeat(600)).map(shelf -> Map.of("shelf", shelf, "slot", -7)));
        rom.relation(Articles.class).commands().create(Map.of("id", 1, "title", "Red fox", "body", "It ran."));
        ObjectNode stored = JSON.createObjectNode();
        for (String name : List.of("samples", "items", "articles")) {
            String path = "/" + cluster.namespace + "-" + name;
            ObjectNode index = stored.putObject(name)
                    .set(
                            "mappings",
                            raw("GET", path + "/_mapping", "").iterator().next().get("mappings"));
            ObjectNode documents = index.putObject("documents");
            raw("GET", path + "/_search?size=100", "")
                    .at("/hits/hits")
                    .forEach(hit -> documents.set(hit.get("_id").asString(), hit.get("_source")));
        }
        assertThat((Object) stored).isEqualTo(fixture());
    }

    private static JsonNode fixture() throws IOException {
        try (InputStream text = FormatTest.class.getResourceAsStream("format-v1.json")) {
            return JSON.readTree(text);
        }
    }
}
