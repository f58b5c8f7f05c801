package dev.rom.elasticsearch.internal;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.document.SharedClient;
import dev.rom.core.schema.Schema;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataRetrievalFailureException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A relation's index. It is made as an alias of a numbered index: a write can insist on an alias, whereas a write to a
 * plain name that is gone would make a new index with a guessed mapping.
 */
final class Index {
    final Documents documents;
    final StoreSettings settings;
    final String name;
    private final SharedClient<Transport>.Lease transport;
    private final IndexMapping mapping;
    private final JsonNode creationSettings;
    private final boolean exposesValues;
    private volatile @Nullable Seen seen;

    /**
     * What the cluster last said of the index.
     *
     * @param concrete the indexes that its name stands for
     * @param lacking the fields that are not mapped yet
     */
    private record Seen(List<String> concrete, ObjectNode lacking) {}

    Index(Schema schema, SharedClient<Transport>.Lease transport, StoreSettings settings, boolean exposesValues) {
        this.documents = new Documents(schema);
        this.transport = transport;
        this.settings = settings;
        this.exposesValues = exposesValues;
        this.mapping = new IndexMapping(documents);
        this.name = (settings.namespace().isEmpty() ? "" : settings.namespace() + "-") + schema.dataset();
        if (!name.matches("[a-z0-9][a-z0-9_.-]{0,239}")) {
            throw new UnsupportedCapabilityException(
                    "The index of " + documents.shape + " cannot be named '" + name
                            + "'. Use lower-case letters, digits, '_', '.' and '-' in the dataset and the namespace, beginning with a letter or digit.");
        }
        this.creationSettings = schema.declarations(IndexSettings.class).stream()
                .map(this::parse)
                .reduce(Json.object(), (earlier, later) -> later);
    }

    /** Returns the body of the response, or null if there is no such index. */
    byte @Nullable [] send(boolean writes, String method, String path, byte @Nullable [] body) {
        Transport.Answer answer = transport.get().send(documents.shape, writes, method, path, body);
        if (answer.status() < 300) {
            return answer.body();
        }
        JsonNode error = answer.json().path("error");
        if (Refusals.isMissingIndex(error)) {
            forget();
            return null;
        }
        throw refusal(answer.status(), error);
    }

    /** Sends a request that changes no document. The response is empty if there is no such index. */
    JsonNode ask(String method, String path, @Nullable JsonNode body) {
        byte[] response = send(false, method, path, body == null ? null : Json.MAPPER.writeValueAsBytes(body));
        try {
            return response == null ? Json.object() : Json.MAPPER.readTree(response);
        } catch (JacksonException malformed) {
            throw notJson();
        }
    }

    /** The parser's failure is left out, since its message may quote a document. */
    DataAccessException notJson() {
        return new DataRetrievalFailureException("The answer to a request for " + documents.shape
                + " is not Elasticsearch's JSON. Check the gateway's URL.");
    }

    DataAccessException refusal(int status, JsonNode error) {
        return Refusals.of(documents.shape, status, error, exposesValues);
    }

    /** Tells whether there is an index to read, and checks its mapping the first time. */
    boolean exists() {
        return seen != null || inspect() != null;
    }

    /** Makes the index ready for writes, and tells whether its name is an alias. */
    boolean prepareWrite() {
        Seen known = seen;
        if (known == null || !known.lacking.isEmpty()) {
            create();
            known = seen;
        }
        return known == null || !known.concrete.contains(name);
    }

    boolean create() {
        boolean created = false;
        Seen known = inspect();
        if (known == null) {
            ObjectNode body = Json.object("aliases", Json.object(name, Json.object()))
                    .set("settings", creationSettings)
                    .set("mappings", mapping.whole());
            created = define("/" + name + "-000001", body);
            known = inspect();
        }
        if (known == null) {
            throw new InvalidDataAccessResourceUsageException(
                    "Index '" + name + "-000001' is in the way of " + documents.shape + ", since it lacks the alias '"
                            + name + "'. Add the alias, or delete that index.");
        } else if (!known.lacking.isEmpty()) {
            define("/" + name + "/_mapping", Json.object("properties", known.lacking));
            seen = new Seen(known.concrete, Json.object());
        }
        return created;
    }

    boolean delete() {
        Collection<String> concrete = ask("GET", "/" + name + "/_mapping", null).propertyNames();
        forget();
        return !concrete.isEmpty() && send(true, "DELETE", "/" + String.join(",", concrete), null) != null;
    }

    void refresh() {
        ask("POST", "/" + name + "/_refresh", null);
    }

    void forget() {
        seen = null;
    }

    private @Nullable Seen inspect() {
        JsonNode indexes = ask("GET", "/" + name + "/_mapping", null);
        ObjectNode lacking = Json.object();
        for (JsonNode index : indexes) {
            List<String> conflicts = mapping.conflicts(index.path("mappings"));
            if (!conflicts.isEmpty()) {
                throw new InvalidDataAccessResourceUsageException(
                        "Index '" + name + "' does not fit " + documents.shape + ": " + String.join("; ", conflicts)
                                + ". Elasticsearch cannot change a field, so copy the rows to a new dataset, or call deleteIndex().");
            }
            lacking.setAll(mapping.lacking(index.path("mappings")));
        }
        Seen found = indexes.isEmpty() ? null : new Seen(List.copyOf(indexes.propertyNames()), lacking);
        seen = found;
        return found;
    }

    /** Returns false if another caller was first. The request holds no user's values, so the reason may be shown. */
    private boolean define(String path, JsonNode body) {
        Transport.Answer answer =
                transport.get().send(documents.shape, false, "PUT", path, Json.MAPPER.writeValueAsBytes(body));
        JsonNode error = answer.json().path("error");
        if (answer.status() >= 300 && !error.path("type").asString("").equals("resource_already_exists_exception")) {
            throw Refusals.of(documents.shape, answer.status(), error, true);
        }
        return answer.status() < 300;
    }

    private JsonNode parse(IndexSettings declared) {
        String problem = "it is no object";
        try {
            if (Json.MAPPER.readTree(declared.json()) instanceof ObjectNode object) {
                return object;
            }
        } catch (JacksonException malformed) {
            problem = malformed.getOriginalMessage();
        }
        throw new UnsupportedCapabilityException(
                "The indexSettings of " + documents.shape + " must be a JSON object, but " + problem + ".");
    }
}
