package dev.rom.elasticsearch.internal;

import dev.rom.core.error.PartialWriteException;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;

/** The bulk requests of one call, and what became of each of its rows. */
final class Bulk<T> {
    private static final int REQUEST_BYTES = 8 * 1024 * 1024;

    private final Index index;
    private final int size;
    private final @Nullable Function<@Nullable Object[], T> mapping;
    private final Map<Integer, T> results = new TreeMap<>();
    private final Map<Integer, PartialWriteException.Failure> failures = new TreeMap<>();
    private long written;

    private record Request(List<Action> actions, byte[] body) {}

    /** Takes the number of rows in the call, and how to map those written, if they are wanted. */
    Bulk(Index index, int size, @Nullable Function<@Nullable Object[], T> mapping) {
        this.index = index;
        this.size = size;
        this.mapping = mapping;
    }

    /**
     * Sends actions. All are encoded and mapped first, so that a value that does not fit stops them all.
     *
     * @return the actions that had no effect since their document was not as they expected
     */
    List<Action> send(List<Action> actions) {
        List<Request> requests = encode(actions);
        Map<Integer, T> mapped = new HashMap<>();
        if (mapping != null) {
            for (Action action : actions) {
                mapped.put(action.row(), mapping.apply(action.result()));
            }
        }
        List<Action> conflicts = new ArrayList<>();
        for (int i = 0; i < requests.size(); i++) {
            try {
                post(requests.get(i), mapped, conflicts, true);
            } catch (DataAccessException failure) {
                giveUp(requests.get(i).actions, failure);
                DataAccessException unsent = new DataAccessResourceFailureException(
                        "It was not sent, since an earlier request of the call failed.", failure);
                requests.subList(i + 1, requests.size()).forEach(request -> giveUp(request.actions, unsent));
                break;
            }
        }
        return conflicts;
    }

    /** Ends the call with a failure if nothing else has happened yet, and otherwise notes it for some rows. */
    void giveUp(List<Action> actions, DataAccessException failure) {
        if (written == 0 && failures.isEmpty()) {
            throw failure;
        }
        actions.forEach(action -> fail(action, failure));
    }

    void fail(Action action, DataAccessException cause) {
        failures.put(action.row(), new PartialWriteException.Failure(action.row(), action.id(), cause));
    }

    /** Returns the number of rows written and adds their results, or throws if any failed. */
    long finish(List<T> into) {
        List<PartialWriteException.Failure> failed = List.copyOf(failures.values());
        if (!failed.isEmpty()) {
            throw size == 1
                    ? failed.get(0).cause()
                    : new PartialWriteException(index.documents.shape.schema().relation(), written, failed);
        }
        into.addAll(results.values());
        return written;
    }

    private void post(Request request, Map<Integer, T> mapped, List<Action> conflicts, boolean mayRecreate) {
        String refresh =
                switch (index.settings.refresh()) {
                    case IMMEDIATE -> "true";
                    case WAIT_FOR -> "wait_for";
                    case NONE -> "false";
                };
        String path = "/" + index.name + "/_bulk?filter_path=items.*.status,items.*.error&refresh=" + refresh
                + "&require_alias=" + index.prepareWrite();
        byte[] response = index.send(true, "POST", path, request.body);
        JsonNode items = response == null
                ? Json.object()
                : new Transport.Answer(200, response).json().path("items");
        if (items.size() != request.actions.size()) {
            throw new DataAccessResourceFailureException("The answer to a write of " + index.documents.shape
                    + " does not account for its rows. The write may or may not have happened.");
        }
        if (mayRecreate
                && items.valueStream()
                        .allMatch(item ->
                                Refusals.isMissingIndex(item.iterator().next().path("error")))) {
            index.forget(); // somebody has deleted it, and nothing was written
            post(request, mapped, conflicts, false);
            return;
        }
        for (int i = 0; i < items.size(); i++) {
            Action action = request.actions.get(i);
            JsonNode item = items.get(i).iterator().next();
            int status = item.path("status").asInt();
            if (status < 300) {
                written++;
                if (mapping != null) {
                    results.put(action.row(), mapped.get(action.row()));
                }
            } else if (status == 409 || (status == 404 && action.before() != null)) {
                conflicts.add(action);
            } else {
                fail(action, index.refusal(status, item.path("error")));
            }
        }
    }

    private List<Request> encode(List<Action> actions) {
        List<Request> requests = new ArrayList<>();
        for (int from = 0, to = 0; to < actions.size(); from = to) {
            ByteArrayOutputStream body = new ByteArrayOutputStream(1024);
            try (JsonGenerator json =
                    Json.MAPPER.writer().withRootValueSeparator("\n").createGenerator(body)) {
                while (to < actions.size() && body.size() < REQUEST_BYTES) {
                    actions.get(to++).write(json, index.documents);
                }
            }
            body.write('\n');
            requests.add(new Request(actions.subList(from, to), body.toByteArray()));
        }
        return requests;
    }
}
