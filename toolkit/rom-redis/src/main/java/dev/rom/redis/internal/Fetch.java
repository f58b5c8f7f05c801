package dev.rom.redis.internal;

import dev.rom.core.internal.document.RowShape;
import io.lettuce.core.KeyValue;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads some attributes of rows. A row has one more position than its relation, for its revision. */
final class Fetch {
    private final Session session;
    private final RowShape shape;
    private final int[] positions;
    private final byte[][] fields;

    Fetch(Session session, Collection<Integer> wanted) {
        this.session = session;
        this.shape = session.keyspace().shape;
        this.positions = wanted.stream().mapToInt(Integer::intValue).toArray();
        this.fields = Stream.concat(
                        Stream.of(Octets.bytes(Keyspace.REVISION)),
                        wanted.stream().map(session.keyspace()::hashField))
                .toArray(byte[][]::new);
    }

    static Fetch whole(Session session) {
        return new Fetch(
                session,
                IntStream.range(0, session.keyspace().shape.width()).boxed().toList());
    }

    /** Returns the row with an id, or none. */
    List<@Nullable Object[]> byId(String id) {
        List<KeyValue<byte[], byte[]>> values = session.hash(id, fields);
        List<@Nullable Object[]> found = new ArrayList<>(1);
        if (values.get(0).hasValue()) {
            Iterator<KeyValue<byte[], byte[]>> each = values.iterator();
            found.add(row(() -> {
                KeyValue<byte[], byte[]> next = each.next();
                return next.hasValue() ? new String(next.getValue(), StandardCharsets.UTF_8) : null;
            }));
        }
        return found;
    }

    /** Returns the reply of the read script to a request for some rows, or for a count if that number is -1. */
    Reply request(List<Span> spans, long skip, int rows, boolean checked) {
        Packer request = new Packer().array(4).array(fields.length);
        Arrays.stream(fields).forEach(request::bytes);
        request.number(skip).number(rows).array(spans.size());
        spans.forEach(span -> span.pack(request));
        boolean byKey = spans.stream().allMatch(span -> span.id() != null);
        return session.run(Script.READ, request, checked && !byKey ? session.keyspace().signature : "");
    }

    @Nullable
    Object[] row(Reply reply) {
        reply.array();
        return row(reply::text);
    }

    private @Nullable Object[] row(Supplier<@Nullable String> texts) {
        @Nullable Object[] row = new Object[shape.width() + 1];
        row[shape.width()] = texts.get();
        for (int position : positions) {
            String text = texts.get();
            row[position] = text == null ? null : shape.parse(position, text);
        }
        return row;
    }
}
