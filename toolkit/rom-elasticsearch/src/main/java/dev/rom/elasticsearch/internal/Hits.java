package dev.rom.elasticsearch.internal;

import dev.rom.core.internal.document.RowShape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** The documents of a search or multi-get response, read straight into rows. */
final class Hits {
    final List<Hit> hits = new ArrayList<>();

    @Nullable
    String pointInTime;

    /** The sort values of the last hit, if they were asked for. */
    @Nullable
    JsonNode after;

    private final Index index;
    private final boolean paged;

    /** Takes the response, or null if there is no index. */
    Hits(Index index, byte @Nullable [] response, boolean paged) {
        this.index = index;
        this.paged = paged;
        if (response != null) {
            try (JsonParser json = Json.MAPPER.createParser(response)) {
                json.nextToken();
                readObject(json);
            } catch (JacksonException malformed) {
                throw index.notJson();
            }
        }
    }

    private void readObject(JsonParser json) {
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            JsonToken value = json.nextToken();
            if (name.equals("hits") && value == JsonToken.START_OBJECT) {
                readObject(json);
            } else if (name.equals("hits") || name.equals("docs")) {
                while (json.nextToken() == JsonToken.START_OBJECT) {
                    readHit(json);
                }
            } else if (name.equals("pit_id")) {
                pointInTime = json.getString();
            } else {
                json.skipChildren();
            }
        }
    }

    private void readHit(JsonParser json) {
        @Nullable Object[] row = new Object[index.documents.shape.width() + 1];
        String id = "";
        long sequence = 0;
        long term = 0;
        boolean found = true;
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            JsonToken value = json.nextToken();
            switch (name) {
                case "_id" -> id = json.getString();
                case "_seq_no" -> sequence = json.getLongValue();
                case "_primary_term" -> term = json.getLongValue();
                case "_score" -> row[row.length - 1] = value == JsonToken.VALUE_NULL ? null : json.getDoubleValue();
                case "found" -> found = value == JsonToken.VALUE_TRUE;
                case "_source" -> readSource(json, row);
                case "error" -> {
                    JsonNode error = json.readValueAsTree();
                    if (!Refusals.isMissingIndex(error)) {
                        throw index.refusal(503, error);
                    }
                    found = false;
                }
                default -> {
                    if (paged && name.equals("sort")) {
                        after = json.readValueAsTree();
                    } else {
                        json.skipChildren();
                    }
                }
            }
        }
        if (found) {
            hits.add(new Hit(id, sequence, term, row));
        }
    }

    private void readSource(JsonParser json, @Nullable Object[] row) {
        RowShape shape = index.documents.shape;
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            JsonToken value = json.nextToken();
            int position = index.documents.position(name);
            if (position < 0) {
                json.skipChildren();
            } else if (value.isStructStart()) {
                throw shape.unfit("read", position, "the document holds an array or an object there");
            } else if (value != JsonToken.VALUE_NULL) {
                row[position] = shape.parse(position, json.getString());
            }
        }
    }
}
