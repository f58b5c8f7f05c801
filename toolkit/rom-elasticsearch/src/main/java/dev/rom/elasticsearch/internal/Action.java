package dev.rom.elasticsearch.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/**
 * One entry of a bulk request.
 *
 * @param row the position of its row in the call
 * @param before the document that it changes, and that must not have changed meanwhile; null for a create
 * @param after the new values; null for a delete
 */
record Action(
        int row, String id, @Nullable Hit before, @Nullable Object @Nullable [] after) {
    /** Returns the values that a command gives back. */
    @Nullable
    Object[] result() {
        return after != null ? after : Objects.requireNonNull(before).row();
    }

    /** Writes the entry's lines, each but the last with the line break that the generator puts between values. */
    void write(JsonGenerator json, Documents documents) {
        json.writeStartObject()
                .writeObjectPropertyStart(before == null ? "create" : after == null ? "delete" : "update")
                .writeStringProperty("_id", id);
        if (before != null) {
            json.writeNumberProperty("if_seq_no", before.sequence())
                    .writeNumberProperty("if_primary_term", before.term());
        }
        json.writeEndObject().writeEndObject();
        if (after != null && before == null) {
            documents.write(json, after, null);
        } else if (after != null && before != null) {
            // A partial update keeps the fields that the relation does not declare.
            json.writeStartObject().writeName("doc");
            documents.write(json, after, before.row());
            json.writeEndObject();
        }
    }
}
