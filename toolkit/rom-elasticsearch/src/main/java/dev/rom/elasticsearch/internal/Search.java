package dev.rom.elasticsearch.internal;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The hits of a search: from one request if that holds them all, and otherwise page by page from a point in time. */
final class Search implements Iterator<Hit>, AutoCloseable {
    static final String OPTIONS = "/_search?allow_partial_search_results=false";

    /** Elasticsearch's default limit on offset plus size. */
    private static final int WINDOW = 10_000;

    private static final int PAGE = 2_000;

    private final Index index;
    private final ObjectNode request;
    private final boolean streamed;
    private Iterator<Hit> page = Collections.emptyIterator();
    private @Nullable String pointInTime;
    private boolean started;
    private long skip;
    private long remaining;

    /** Takes a request with a query and a sort, which it goes on to change. */
    Search(Index index, ObjectNode request, long offset, long limit, boolean streamed) {
        this.index = index;
        this.request = request.put("track_total_hits", false);
        this.skip = offset;
        this.remaining = limit;
        this.streamed = streamed;
    }

    @Override
    public boolean hasNext() {
        if (!started) {
            started = true;
            start();
        }
        while (!page.hasNext() && remaining > 0 && pointInTime != null) {
            readPage();
        }
        return page.hasNext();
    }

    @Override
    public Hit next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return page.next();
    }

    @Override
    public void close() {
        String open = pointInTime;
        pointInTime = null;
        try {
            if (open != null) {
                index.ask("DELETE", "/_pit", Json.object("id", open));
            }
        } catch (DataAccessException failure) {
            LogFactory.getLog(Search.class).debug("A point in time is left to lapse by itself.", failure);
        }
    }

    private void start() {
        if (remaining == 0 || !index.exists()) {
            return;
        }
        boolean fits = remaining <= (streamed ? PAGE : WINDOW) && skip <= WINDOW - remaining;
        // Most reads without a limit are short, and one request that shows it saves opening a point in time.
        if (fits || (!streamed && remaining > PAGE && skip <= WINDOW - PAGE)) {
            request.put("from", skip).put("size", fits ? remaining : PAGE);
            List<Hit> hits = send("/" + index.name + OPTIONS, false).hits;
            if (fits || hits.size() < PAGE) {
                page = hits.iterator();
                return;
            }
            request.remove("from");
        }
        pointInTime = index.ask("POST", "/" + index.name + "/_pit?keep_alive=" + keepAlive(), null)
                .path("id")
                .asString(null);
        request.withArrayProperty("sort").add("_shard_doc");
    }

    private void readPage() {
        int size = (int) (skip > 0 ? Math.min(skip, WINDOW) : Math.min(remaining, PAGE));
        JsonNode source = request.get("_source");
        request.put("size", size)
                .set(
                        "pit",
                        Json.object("id", Objects.requireNonNull(pointInTime)).put("keep_alive", keepAlive()));
        if (skip > 0) {
            request.put("_source", false);
        }
        Hits found = send(OPTIONS, true);
        request.set("_source", source).set("search_after", found.after);
        pointInTime = found.pointInTime;
        if (pointInTime == null) {
            throw new DataAccessResourceFailureException(
                    "The index of " + index.documents.shape + " was deleted while it was being read.");
        } else if (skip > 0) {
            skip -= size;
        } else {
            remaining -= size;
            page = found.hits.iterator();
        }
        remaining = found.hits.size() < size ? 0 : remaining;
    }

    private Hits send(String path, boolean paged) {
        return new Hits(index, index.send(false, "POST", path, Json.MAPPER.writeValueAsBytes(request)), paged);
    }

    private String keepAlive() {
        return index.settings.keepAlive().toMillis() + "ms";
    }
}
