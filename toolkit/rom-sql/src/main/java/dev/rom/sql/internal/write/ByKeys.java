package dev.rom.sql.internal.write;

import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Term;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.run.RowReader;
import dev.rom.sql.internal.run.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An update or delete that one statement cannot do. It locks the matching rows, changes them by key, and reads them
 * again. Where the assignments cannot run in place, or change the key, the query that locks also computes them.
 */
final class ByKeys<T> implements Write<T> {
    private final Modification change;
    private final RowMapping<T> mapping;
    private final Keys keys;
    private final int arity;
    private final boolean rowByRow;
    private final int[] newKey;
    private final Rendered lock;
    private final RowReader<@Nullable Object[]> locked;
    private final Rendered write;
    private final @Nullable Reselect<T> reselect;

    /** Takes the assignments in an order in which the database can run them, or null if there is none. */
    ByKeys(Renderer renderer, Modification change, @Nullable List<Change.Put> ordered, RowMapping<T> mapping) {
        Schema schema = change.schema();
        List<Field> key = key(renderer, change);
        List<String> assigned =
                change.puts().stream().map(put -> put.field().name()).toList();
        this.change = change;
        this.mapping = mapping;
        this.keys = new Keys(change.target(), key);
        this.arity = renderer.arity(change.puts());
        this.rowByRow = ordered == null || key.stream().anyMatch(field -> assigned.contains(field.name()));
        this.newKey = IntStream.range(0, key.size())
                .map(i -> assigned.contains(key.get(i).name())
                        ? key.size() + assigned.indexOf(key.get(i).name())
                        : i)
                .toArray();
        List<Output> extra = new ArrayList<>(assigned.isEmpty() ? change.returning() : List.of());
        if (rowByRow) {
            List<Change.Put> bound = new ArrayList<>();
            for (Change.Put put : change.puts()) {
                StoredType type = put.field().type().stored();
                bound.add(new Change.Put(put.field(), new Term.Parameter(key.size() + extra.size(), type)));
                extra.add(new Output("rom_new_" + extra.size(), put.value(), type));
            }
            this.write = change.render(
                    renderer, bound, keys.equalTo(IntStream.range(0, key.size()).toArray()), List.of());
        } else {
            this.write = change.render(
                    renderer,
                    Objects.requireNonNull(ordered),
                    key.isEmpty() ? change.where() : keys.in(arity),
                    List.of());
        }
        List<Output> outputs = keys.outputs(extra);
        this.lock = renderer.select(Keys.locking(schema, change.target(), outputs, change.where()));
        this.locked = RowReader.raw(renderer, schema, outputs);
        this.reselect = assigned.isEmpty() || change.returning().isEmpty()
                ? null
                : new Reselect<>(renderer, schema, change.target(), keys, change.returning(), mapping, true);
    }

    /** Returns a key that is never null. A delete that returns its rows can do without. */
    private static List<Field> key(Renderer renderer, Modification change) {
        Schema schema = change.schema();
        return Keys.of(schema).stream()
                .filter(key -> key.equals(schema.primaryKey())
                        || key.stream().noneMatch(field -> field.column().nullable()))
                .findFirst()
                .or(() -> change.puts().isEmpty() && !change.returning().isEmpty()
                        ? Optional.of(List.of())
                        : Optional.empty())
                .orElseThrow(() -> renderer.unsupported(
                        schema,
                        "a write that returns its rows or reads its own table, on a table without a key",
                        "Give the table a primary key, or use a write that returns only a count."));
    }

    @Override
    public long run(Session session, @Nullable Object[] arguments, List<@Nullable Object[]> unused, List<T> results) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        session.query(lock, arguments, locked, rows);
        if (change.atMostOne() && rows.size() > 1) {
            throw new TooManyRowsException(change.schema().relation());
        }
        if (rowByRow) {
            rows.forEach(row -> session.update(write, row));
        } else if (keys.width() == 0) {
            session.update(write, arguments);
        } else {
            Keys.chunks(rows).forEach(chunk -> session.update(write, Keys.extend(arguments, arity, keys.list(chunk))));
        }
        if (reselect != null) {
            reselect.read(
                    session, rows.stream().map(row -> Keys.pick(row, newKey)).toList(), results);
        } else if (!change.returning().isEmpty()) {
            rows.forEach(row -> results.add(mapping.map(Arrays.copyOfRange(row, keys.width(), row.length))));
        }
        return rows.size();
    }

    @Override
    public boolean isOneStatement(int rows) {
        return false;
    }
}
