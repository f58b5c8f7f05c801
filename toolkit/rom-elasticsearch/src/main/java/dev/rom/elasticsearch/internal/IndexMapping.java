package dev.rom.elasticsearch.internal;

import dev.rom.elasticsearch.FullText;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The mapping that a relation's schema calls for. */
final class IndexMapping {
    private final Documents documents;
    private final ObjectNode properties = Json.object();

    IndexMapping(Documents documents) {
        this.documents = documents;
        ObjectNode shadows = Json.object();
        for (int i = 0; i < documents.shape.width(); i++) {
            properties.set(documents.column(i), property(i));
            if (documents.kind(i).hasShadow()) {
                shadows.set(documents.column(i), type("keyword"));
            }
        }
        properties.set(Documents.EXACT, Json.object("properties", shadows));
    }

    /** Returns the whole mapping of a new index. */
    ObjectNode whole() {
        return Json.object("_meta", Json.object("rom_format", Documents.FORMAT))
                .put("dynamic", false)
                .set("properties", properties);
    }

    /** Returns the fields that a stored mapping lacks. */
    ObjectNode lacking(JsonNode stored) {
        ObjectNode lacking = Json.object();
        ObjectNode shadows = Json.object();
        for (int i = 0; i < documents.shape.width(); i++) {
            String column = documents.column(i);
            if (!stored.path("properties").has(column)) {
                lacking.set(column, properties.get(column));
            }
            if (documents.kind(i).hasShadow() && !hasShadow(stored, column)) {
                shadows.set(column, type("keyword"));
            }
        }
        return shadows.isEmpty() ? lacking : lacking.set(Documents.EXACT, Json.object("properties", shadows));
    }

    /** Returns what in a stored mapping would give wrong results. */
    List<String> conflicts(JsonNode stored) {
        int format = stored.path("_meta").path("rom_format").asInt(Documents.FORMAT);
        if (format != Documents.FORMAT) {
            return List.of("its documents have format " + format + ", and this version of ROM knows only format "
                    + Documents.FORMAT);
        }
        List<String> conflicts = new ArrayList<>();
        for (int i = 0; i < documents.shape.width(); i++) {
            String column = documents.column(i);
            JsonNode field = stored.path("properties").path(column);
            boolean keyed = documents.kind(i) == Kind.KEYED || documents.kind(i) == Kind.OPAQUE;
            String wanted = describe(properties.path(column));
            if (!field.isMissingNode() && !describe(field).equals(wanted)) {
                conflicts.add("field '" + column + "' is " + describe(field) + " rather than " + wanted);
            } else if (!field.isMissingNode() && keyed && !hasShadow(stored, column)) {
                conflicts.add("field '" + column + "' has no counterpart in '" + Documents.EXACT + "'");
            }
        }
        return conflicts;
    }

    private ObjectNode property(int position) {
        ObjectNode words = type("text")
                .put(
                        "analyzer",
                        documents
                                .shape
                                .field(position)
                                .hint(FullText.class)
                                .orElse(FullText.standard())
                                .analyzer());
        return switch (documents.shape.scalar(position)) {
            case TEXT ->
                documents.kind(position) == Kind.PLAIN
                        ? type("keyword")
                        : documents.kind(position) == Kind.WORDS
                                ? words
                                : type("keyword").set("fields", Json.object("words", words));
            case BOOLEAN -> type("boolean");
            case INTEGER, LONG -> type("long");
            case FLOAT -> type("float");
            case DOUBLE -> type("double");
            case ID, TIME, OFFSET_TIME -> type("keyword");
            // These two serve native queries and dashboards, and pass over what they cannot hold.
            case DECIMAL -> type("double").put("ignore_malformed", true);
            case DATE, DATE_TIME, OFFSET_DATE_TIME, INSTANT ->
                type("date").put("format", "strict_date_optional_time").put("ignore_malformed", true);
            case BYTES, JSON -> type("object").put("enabled", false);
        };
    }

    private static String describe(JsonNode field) {
        String type = field.path("type").asString("object");
        JsonNode words = field.path("fields").path("words");
        return type
                + (type.equals("text")
                        ? " by analyzer " + field.path("analyzer").asString("standard")
                        : "")
                + (field.has("ignore_above") || field.has("normalizer") ? " with ignore_above or a normalizer" : "")
                + (words.isMissingNode() ? "" : " with " + describe(words));
    }

    private static boolean hasShadow(JsonNode stored, String column) {
        return stored.path("properties")
                .path(Documents.EXACT)
                .path("properties")
                .has(column);
    }

    private static ObjectNode type(String name) {
        return Json.object("type", name);
    }
}
