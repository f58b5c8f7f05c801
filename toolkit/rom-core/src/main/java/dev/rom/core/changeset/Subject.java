package dev.rom.core.changeset;

import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.Write;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.internal.write.Entries;
import dev.rom.core.schema.Schema;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MultiValueMap;
import tools.jackson.databind.JsonNode;

/**
 * What a changeset is about.
 *
 * @param view what it writes to
 * @param original the row before an update or delete
 * @param values the input's entries as they were given
 * @param annotated the input if it is a record, whose annotations count
 */
record Subject(
        Write.Kind kind,
        Relation<?> view,
        @Nullable Struct original,
        Map<String, @Nullable Object> values,
        @Nullable Object annotated) {
    static Subject of(Write.Kind kind, Relation<?> view, @Nullable Struct original, Object input) {
        Object row = input instanceof JsonNode json
                ? entriesOf(view, json)
                : input instanceof MultiValueMap<?, ?> parameters ? entriesOf(parameters) : input;
        return new Subject(
                kind,
                view,
                original,
                new Entries(view).writable(row, kind == Write.Kind.CREATE),
                input instanceof Record ? input : null);
    }

    Schema schema() {
        return view.schema();
    }

    /** Returns every row of the relation that its plugins let the caller see. */
    Relation<?> everyRow() {
        return view.container().relation(schema().relation());
    }

    /** A list could pass for the value of a JSON attribute, which an array cannot. */
    private static Map<Object, Object[]> entriesOf(MultiValueMap<?, ?> parameters) {
        Map<Object, Object[]> entries = new LinkedHashMap<>();
        parameters.forEach((key, values) -> entries.put(key, values.toArray()));
        return entries;
    }

    private static Map<String, JsonNode> entriesOf(Relation<?> view, JsonNode json) {
        if (!json.isObject()) {
            throw new InvalidInputException(
                    "The JSON for a row of relation '" + view.schema().relation() + "' must be an object.");
        }
        Map<String, JsonNode> entries = new LinkedHashMap<>();
        json.properties().forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
        return entries;
    }
}
