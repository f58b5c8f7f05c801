package dev.rom.redis.internal;

import dev.rom.core.internal.document.RowShape;
import dev.rom.core.internal.document.Scalar;
import dev.rom.core.spi.Change;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Changes to rows that take effect together, and only if none of the rows has changed since it was read. */
final class Commit {
    private static final byte[] REVISION = Octets.bytes(Keyspace.REVISION);

    private final Session session;
    private final Keyspace keyspace;
    private final RowShape shape;
    private final List<Step> steps = new ArrayList<>();

    /** Random, so that a row that was deleted and made again is not taken for the old one. */
    private final byte[] revision =
            Octets.bytes(Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), 36));

    private record Step(
            @Nullable Object @Nullable [] before, @Nullable Object @Nullable [] after) {}

    Commit(Session session) {
        this.session = session;
        this.keyspace = session.keyspace();
        this.shape = keyspace.shape;
    }

    /** Adds a change. An insert has no row before it, and a delete none after it. */
    void add(@Nullable Object @Nullable [] before, @Nullable Object @Nullable [] after) {
        steps.add(new Step(before, after));
    }

    /** Fills in what new rows leave to the store, and checks them. */
    void completeInserts() {
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Step step : steps) {
            if (step.before == null && step.after != null) {
                rows.add(step.after);
            }
        }
        for (int position = 0; position < shape.width(); position++) {
            if (shape.isGenerated(position)) {
                generate(position, rows);
            }
        }
        rows.forEach(shape::complete);
    }

    /** Returns the rows as they will be, or as they were if they are deleted. */
    <T> List<T> results(Function<@Nullable Object[], T> mapping) {
        List<T> results = new ArrayList<>(steps.size());
        steps.forEach(step ->
                results.add(mapping.apply(Objects.requireNonNull(step.after != null ? step.after : step.before))));
        return results;
    }

    int size() {
        return steps.size();
    }

    /** Returns what the rows to insert have in a unique index. */
    List<String> insertedKeys(Index index) {
        List<String> keys = new ArrayList<>();
        for (Step step : steps) {
            if (step.before == null && step.after != null) {
                keys.add(keyspace.values(index.identity(), step.after));
            }
        }
        return keys;
    }

    /** Checks the unique keys among the new rows themselves, which the script does not. */
    void checkDistinct() {
        for (Index index : steps.size() < 2 ? List.<Index>of() : keyspace.indexes) {
            Set<String> seen = new HashSet<>();
            for (Step step : index.unique() ? steps : List.<Step>of()) {
                String values = step.after == null ? Octets.NULL : keyspace.values(index.identity(), step.after);
                if (!values.contains(Octets.NULL) && !seen.add(values)) {
                    throw keyspace.violation(index);
                }
            }
        }
    }

    /** Sends the changes. Returns false, with nothing written, if another writer came between. */
    boolean send() {
        if (steps.isEmpty()) {
            return true;
        }
        Packer request = keyspace.packIndexes(new Packer().array(4));
        List<Integer> counted = IntStream.range(0, shape.width())
                .filter(i -> shape.isGenerated(i) && shape.scalar(i).isWhole())
                .boxed()
                .toList();
        request.array(counted.size());
        counted.forEach(position ->
                request.array(2).octets(keyspace.sequence(position)).octets(Long.toString(greatest(position))));
        request.octets(keyspace.lifetime).array(steps.size());
        steps.forEach(step -> pack(request, step));
        return session.run(Script.WRITE, request).is("ok");
    }

    private void generate(int position, List<@Nullable Object[]> rows) {
        List<@Nullable Object[]> lacking = rows.stream()
                .filter(row -> row[position] == Change.Absent.VALUE)
                .toList();
        if (!shape.scalar(position).isWhole()) {
            lacking.forEach(row -> row[position] = shape.randomKey(position));
        } else if (!lacking.isEmpty()) {
            Packer request = new Packer()
                    .array(3)
                    .octets(keyspace.sequence(position))
                    .octets(Long.toString(greatest(position)))
                    .octets(Integer.toString(lacking.size()));
            long last = Long.parseLong(session.run(Script.RESERVE, request).octets());
            boolean small = shape.scalar(position) == Scalar.INTEGER;
            if (small && last > Integer.MAX_VALUE) {
                throw shape.unfit("generate", position, "its sequence has passed the greatest Integer");
            }
            long next = last - lacking.size();
            for (@Nullable Object[] row : lacking) {
                next++;
                row[position] = small ? (Object) (int) next : (Object) next;
            }
        }
    }

    /** A sequence goes on after the greatest key that was given. */
    private long greatest(int position) {
        long greatest = 0;
        for (Step step : steps) {
            if (step.after != null && step.after[position] instanceof Number key) {
                greatest = Math.max(greatest, key.longValue());
            }
        }
        return greatest;
    }

    private void pack(Packer request, Step step) {
        @Nullable Object[] before = step.before;
        @Nullable Object[] after = step.after;
        request.array(8);
        if (before == null) {
            request.octets("").octets("").array(0);
        } else {
            String id = keyspace.id(before);
            request.octets("=" + id)
                    .octets(String.valueOf(before[shape.width()]))
                    .octets(keyspace.entries(before, id));
        }
        if (after == null) {
            request.octets("").array(0).array(0).array(0).octets("");
        } else {
            String id = keyspace.id(after);
            request.octets("=" + id).octets(keyspace.entries(after, id));
            packValues(request, before, after);
            request.octets(keyspace.deadline(after));
        }
    }

    /** Writes the hash fields to set, then those to remove. Fields that the relation does not declare stay. */
    private void packValues(Packer request, @Nullable Object @Nullable [] before, @Nullable Object[] after) {
        int set = 0;
        int removed = 0;
        for (int i = 0; i < shape.width(); i++) {
            if (!Objects.equals(after[i], before == null ? null : before[i])) {
                set += after[i] == null ? 0 : 1;
                removed += after[i] == null ? 1 : 0;
            }
        }
        request.array(2 * set + 2).bytes(REVISION).bytes(revision);
        for (int i = 0; i < shape.width(); i++) {
            Object value = after[i];
            if (value != null && (before == null || !value.equals(before[i]))) {
                request.bytes(keyspace.hashField(i)).bytes(shape.text(i, value).getBytes(StandardCharsets.UTF_8));
            }
        }
        request.array(removed);
        for (int i = 0; before != null && i < shape.width(); i++) {
            if (after[i] == null && before[i] != null) {
                request.bytes(keyspace.hashField(i));
            }
        }
    }
}
