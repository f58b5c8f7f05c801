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
        Packer request = keyspace.packIndexes(new Packer().array(10));
        List<Integer> counted = IntStream.range(0, shape.width())
                .filter(i -> shape.isGenerated(i) && shape.scalar(i).isWhole())
                .boxed()
                .toList();
        request.array(counted.size());
        counted.forEach(position ->
                request.array(2).octets(keyspace.sequence(position)).octets(Long.toString(greatest(position))));
        request.octets(keyspace.lifetime).bytes(revision).array(shape.width());
        IntStream.range(0, shape.width()).forEach(position -> request.bytes(keyspace.hashField(position)));
        packOldRows(request);
        packNewRows(request);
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

    private void packOldRows(Packer request) {
        request.array((int) steps.stream().filter(step -> step.before != null).count());
        int written = 0;
        for (Step step : steps) {
            written += step.after == null ? 0 : 1;
            if (step.before != null) {
                String id = keyspace.id(step.before);
                request.array(4)
                        .octets(id)
                        .octets(String.valueOf(step.before[shape.width()]))
                        .octets(keyspace.entries(step.before, id))
                        .number(step.after == null ? 0 : written);
            }
        }
    }

    private void packNewRows(Packer request) {
        List<@Nullable Object[]> rows = new ArrayList<>(steps.size());
        for (Step step : steps) {
            if (step.after != null) {
                rows.add(step.after);
            }
        }
        List<String> ids = rows.stream().map(keyspace::id).toList();
        request.octets(ids).array(keyspace.secondary.size());
        for (Index index : keyspace.secondary) {
            request.array(rows.size());
            for (int i = 0; i < rows.size(); i++) {
                request.octets(keyspace.entry(index, rows.get(i), ids.get(i)));
            }
        }
        request.octets(rows.stream().map(keyspace::deadline).toList()).array(rows.size() * shape.width());
        for (Step step : steps) {
            if (step.after != null) {
                packCells(request, step.before, step.after);
            }
        }
    }

    /** Only what changes is written. Fields that the relation does not declare stay. */
    private void packCells(Packer request, @Nullable Object @Nullable [] before, @Nullable Object[] after) {
        for (int i = 0; i < shape.width(); i++) {
            Object value = after[i];
            boolean changes = !Objects.equals(value, before == null ? null : before[i]);
            if (changes && value != null) {
                request.bytes(shape.text(i, value).getBytes(StandardCharsets.UTF_8));
            } else {
                request.flag(changes);
            }
        }
    }
}
