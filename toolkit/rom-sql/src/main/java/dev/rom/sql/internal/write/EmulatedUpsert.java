package dev.rom.sql.internal.write;

import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.internal.error.SeveralValuesException;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.render.Terms;
import dev.rom.sql.internal.run.RowReader;
import dev.rom.sql.internal.run.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An upsert on a database without {@code ON CONFLICT}. MySQL's own fires on any unique key, and H2's {@code MERGE}
 * fails in a race, so this looks for the keys, updates the rows that exist and inserts the others. A row that turns
 * up in between makes its insert fail, and is then updated.
 */
final class EmulatedUpsert<T> implements Write<T> {
    private static final int MOST_KEPT = 64;

    private final Dialect dialect;
    private final Change.Insert insert;
    private final Change.Conflict conflict;
    private final RowMapping<T> mapping;
    private final Keys keys;
    private final int[] keyPositions;
    private final int arity;
    private final boolean survivesFailure;
    private final Rendered find;
    private final Rendered findAndLock;
    private final RowReader<@Nullable Object[]> found;
    private final InsertStatements inserts;
    private final @Nullable Reselect<T> reselect;
    private final Map<BitSet, Write<T>> updates = new ConcurrentHashMap<>();

    EmulatedUpsert(Renderer renderer, Change.Insert insert, RowMapping<T> mapping) {
        Schema schema = insert.schema();
        this.dialect = renderer.dialect();
        this.insert = insert;
        this.conflict = Objects.requireNonNull(insert.conflict());
        this.mapping = mapping;
        this.keys = new Keys(insert.target(), conflict.key());
        this.keyPositions = conflict.key().stream()
                .mapToInt(field -> InsertStatements.position(insert, field))
                .toArray();
        this.arity = Terms.arity(conflict.updates(), conflict.condition());
        this.survivesFailure = renderer.has(Feature.STATEMENT_ROLLBACK);
        List<Output> outputs = keys.outputs(List.of());
        this.find = renderer.select(Keys.select(schema, insert.target(), outputs, keys.in(0), null));
        this.findAndLock = renderer.select(Keys.locking(schema, insert.target(), outputs, keys.in(0)));
        this.found = RowReader.raw(renderer, schema, outputs);
        this.inserts = new InsertStatements(
                renderer, new Change.Insert(schema, insert.target(), insert.fields(), null, List.of()));
        this.reselect = insert.returning().isEmpty()
                ? null
                : new Reselect<>(renderer, schema, insert.target(), keys, insert.returning(), mapping, false);
    }

    @Override
    public boolean isOneStatement(int rows) {
        return false;
    }

    @Override
    public long run(Session session, @Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results) {
        long count = 0;
        for (List<@Nullable Object[]> chunk : Keys.chunks(rows)) {
            Set<List<@Nullable Object>> taken = new HashSet<>();
            existing(session, find, chunk).forEach(key -> taken.add(keys.identity(key)));
            List<@Nullable Object[]> inserted = new ArrayList<>();
            Predicate<@Nullable Object[]> exists = row -> taken.contains(keys.identity(key(row)));
            for (int start = 0; start < chunk.size(); ) {
                List<@Nullable Object[]> part = next(chunk, start, exists);
                boolean together = part.size() > 1 && tryInsertAll(session, part);
                for (@Nullable Object[] row : part) {
                    if (together || (!exists.test(row) && tryInsert(session, row))) {
                        inserted.add(key(row));
                        count++;
                    } else if (!conflict.updates().isEmpty()) {
                        readBack(session, inserted, results);
                        count += update(session, arguments, row, exists.test(row), results);
                    }
                }
                start += part.size();
            }
            readBack(session, inserted, results);
        }
        return count;
    }

    /** Returns one row that exists, or as many new ones as one statement takes. */
    private List<@Nullable Object[]> next(
            List<@Nullable Object[]> rows, int start, Predicate<@Nullable Object[]> exists) {
        int end = start;
        while (end < rows.size() && end - start < inserts.mostRows() && !exists.test(rows.get(end))) {
            end++;
        }
        return rows.subList(
                start, Insertion.end(rows, start, Math.max(1, end - start), InsertStatements.given(rows.get(start))));
    }

    /** Returns false, with none of the rows inserted, if any key of any of them is taken. */
    private boolean tryInsertAll(Session session, List<@Nullable Object[]> rows) {
        Rendered sql = inserts.values(
                InsertStatements.given(rows.get(0)), rows.size(), rows.size() == inserts.mostRows(), true);
        try {
            attempt(session, sql, inserts.cells(new Object[0], rows));
            return true;
        } catch (UniqueViolationException | SeveralValuesException clash) {
            return false;
        }
    }

    private long update(
            Session session, @Nullable Object[] arguments, @Nullable Object[] row, boolean unlocked, List<T> results) {
        Write<T> update = updateFor(InsertStatements.given(row));
        long count = update.run(session, Keys.extend(arguments, arity, row), List.of(), results);
        if (count > 0 || !unlocked || isLocked(session, row)) {
            return count;
        }
        // The row went away after it was seen.
        if (!tryInsert(session, row)) {
            return update(session, arguments, row, false, results);
        }
        readBack(session, new ArrayList<>(Collections.singletonList(key(row))), results);
        return 1;
    }

    /** Returns false, with the row locked, if the key is taken. Any other unique key that is taken is a violation. */
    private boolean tryInsert(Session session, @Nullable Object[] row) {
        BitSet given = InsertStatements.given(row);
        try {
            attempt(session, inserts.values(given, 1, true, true), row);
            return true;
        } catch (UniqueViolationException | SeveralValuesException clash) {
            if (isLocked(session, row)) {
                return false;
            }
        }
        session.update(inserts.values(given, 1, true, false), row);
        return true;
    }

    private void attempt(Session session, Rendered sql, @Nullable Object[] cells) {
        if (survivesFailure) {
            session.update(sql, cells);
        } else {
            session.updateUnderSavepoint(sql, cells);
        }
    }

    private boolean isLocked(Session session, @Nullable Object[] row) {
        return !existing(session, findAndLock, Collections.singletonList(row)).isEmpty();
    }

    private List<@Nullable Object[]> existing(Session session, Rendered query, List<@Nullable Object[]> rows) {
        List<@Nullable Object[]> existing = new ArrayList<>();
        session.query(query, keys.list(rows.stream().map(this::key).toList()), found, existing);
        return existing;
    }

    private void readBack(Session session, List<@Nullable Object[]> inserted, List<T> results) {
        if (reselect != null) {
            reselect.read(session, inserted, results);
        }
        inserted.clear();
    }

    private @Nullable Object[] key(@Nullable Object[] row) {
        return Keys.pick(row, keyPositions);
    }

    private Write<T> updateFor(BitSet given) {
        Write<T> known = updates.get(given);
        if (known != null) {
            return known;
        }
        List<Change.Put> puts = InsertStatements.updates(insert, given);
        if (puts.isEmpty()) {
            Field key = conflict.key().get(0);
            puts = List.of(new Change.Put(key, new Term.Read(insert.target().id(), key)));
        }
        Term sameKey = keys.equalTo(
                Arrays.stream(keyPositions).map(position -> arity + position).toArray());
        Term where = conflict.condition() == null ? sameKey : Terms.all(List.of(sameKey, conflict.condition()));
        Write<T> update = new Modification(insert.schema(), insert.target(), puts, where, false, insert.returning())
                .plan(new Renderer(dialect, field -> incoming(field, given)), mapping);
        if (updates.size() < MOST_KEPT) {
            updates.put(given, update);
        }
        return update;
    }

    private Term incoming(Field field, BitSet given) {
        StoredType type = field.type().stored();
        if (InsertStatements.gives(insert, given, field)) {
            return new Term.Parameter(arity + InsertStatements.position(insert, field), type);
        }
        if (field.column().fill() != Column.Fill.NONE) {
            throw new Renderer(dialect)
                    .unsupported(
                            insert.schema(),
                            "the default of '" + field.name() + "' as the incoming value of an upsert",
                            "Give it a value.");
        }
        return new Term.Fragment(List.of("NULL"), List.of(), type);
    }
}
