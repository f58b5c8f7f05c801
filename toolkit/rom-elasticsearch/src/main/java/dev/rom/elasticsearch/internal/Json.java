package dev.rom.elasticsearch.internal;

import java.util.Collection;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The JSON of requests and responses, which must not depend on how an application has set up its own mapper. */
final class Json {
    static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .build();

    private Json() {}

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** Returns an object of one property, which may be a node, text, a number or a boolean. */
    static ObjectNode object(String name, Object value) {
        if (value instanceof JsonNode node) {
            return object().set(name, node);
        }
        return value instanceof String text ? object().put(name, text) : object().putPOJO(name, value);
    }

    static ArrayNode array(Collection<? extends JsonNode> elements) {
        return MAPPER.createArrayNode().addAll(elements);
    }
}
