package dev.rom.redis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessResourceUsageException;

/** Builds a relation's indexes anew from its rows, a batch at a time. */
final class Rebuild {
    private static final int BATCH = 1_000;

    private final Session session;
    private final Keyspace keyspace;
    private final String mark;

    Rebuild(Session session) {
        this.session = session;
        this.keyspace = session.keyspace();
        this.mark = keyspace.signature + " rebuilding:" + UUID.randomUUID();
    }

    long run() {
        send("begin", List.of());
        for (String from = "-"; !from.isEmpty(); ) {
            from = session.run(Script.REBUILD, request("prune").octets(from)).octets();
        }
        Walk rows = new Walk(
                Fetch.whole(session), List.of(Span.of(keyspace.primary, "", Octets.NULL)), 0, BATCH, BATCH, false);
        long count = 0;
        while (rows.hasNext()) {
            List<@Nullable Object[]> batch = new ArrayList<>();
            while (batch.size() < BATCH && rows.hasNext()) {
                batch.add(rows.next());
            }
            send("add", batch);
            count += batch.size();
        }
        send("end", List.of());
        return count;
    }

    private Packer request(String step) {
        return keyspace.packIndexes(new Packer().array(4).octets(step).octets(mark));
    }

    private void send(String step, List<@Nullable Object[]> rows) {
        Packer request = request(step).array(rows.size());
        for (@Nullable Object[] row : rows) {
            String id = keyspace.id(row);
            request.array(2).octets(id).octets(keyspace.entries(row, id));
        }
        if (session.run(Script.REBUILD, request).is("rekeyed")) {
            throw new InvalidDataAccessResourceUsageException(
                    "The rows that Redis holds for " + keyspace.shape
                            + " have another primary key than it declares, which reindex() cannot change. Copy them to a new dataset with insertFrom(...).");
        }
    }
}
