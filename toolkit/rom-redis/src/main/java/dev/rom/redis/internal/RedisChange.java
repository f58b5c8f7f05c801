package dev.rom.redis.internal;

import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.internal.document.Contention;
import dev.rom.core.internal.document.Reported;
import dev.rom.core.internal.document.RowEdit;
import dev.rom.core.internal.document.RowShape;
import dev.rom.core.internal.document.RowTerms;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.PreparedChange;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.StoreContext;
import dev.rom.core.spi.Term;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A prepared write. It reads the rows, computes their new state here, where arithmetic is exact, and commits that if
 * none has changed meanwhile. Otherwise nothing was written, and it begins again.
 */
final class RedisChange<T> implements PreparedChange<T> {
    private final Session session;
    private final Keyspace keyspace;
    private final RowShape shape;
    private final Change change;
    private final Fetch fetch;
    private final Reported reported;
    private final Function<@Nullable Object[], T> result;
    private final @Nullable Term where;
    private final Planner planner;

    /** The unique index on which an upsert looks for clashes. */
    private final @Nullable Index conflictIndex;

    RedisChange(StoreContext context, Session session, Change change, RowMapping<T> mapping) {
        this.session = session;
        this.keyspace = session.keyspace();
        this.shape = keyspace.shape;
        this.change = change;
        this.fetch = Fetch.whole(session);
        this.reported = Reported.of(context, change, keyspace.prefix);
        this.result = shape.picking(change.returning(), mapping);
        this.where = change instanceof Change.Update update
                ? update.where()
                : change instanceof Change.Delete delete ? delete.where() : null;
        List<Object> hints = change instanceof Change.Update update
                ? update.hints()
                : change instanceof Change.Delete delete ? delete.hints() : List.of();
        this.planner = new Planner(keyspace, where, List.of(), hints);
        Change.Conflict conflict = change instanceof Change.Insert insert ? insert.conflict() : null;
        this.conflictIndex = conflict == null
                ? null
                : keyspace.indexes.stream()
                        .filter(index -> index.unique()
                                && Set.copyOf(index.identity()).equals(Set.copyOf(shape.positions(conflict.key()))))
                        .findFirst()
                        .orElseThrow();
    }

    @Override
    public long run(@Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results) {
        Supplier<Commit> attempt =
                change instanceof Change.Insert insert ? () -> inserting(insert, rows, arguments) : changing(arguments);
        return reported.write(arguments, rows, () -> {
            for (Contention contention = new Contention(shape, session.timeout()); ; contention.pause()) {
                Commit commit = attempt.get();
                commit.checkDistinct();
                // Mapped first, so that a row that does not fit its record is not written.
                List<T> mapped = change.returning().isEmpty() ? List.of() : commit.results(result);
                if (send(commit)) {
                    results.addAll(mapped);
                    return (long) commit.size();
                }
            }
        });
    }

    private boolean send(Commit commit) {
        try {
            return commit.send();
        } catch (UniqueViolationException violation) {
            // A key that an upsert found free a moment ago is now there to be updated.
            if (conflictIndex != null
                    && !find(conflictIndex, commit.insertedKeys(conflictIndex)).isEmpty()) {
                return false;
            }
            throw violation;
        }
    }

    private Commit inserting(Change.Insert insert, List<@Nullable Object[]> given, @Nullable Object[] arguments) {
        Commit commit = new Commit(session);
        List<@Nullable Object[]> rows = shape.spread(insert.fields(), given);
        Change.Conflict conflict = insert.conflict();
        Index index = conflictIndex;
        if (conflict == null || index == null) {
            rows.forEach(row -> commit.add(null, row));
        } else {
            RowEdit edit = new RowEdit(shape, conflict.updates(), conflict.condition(), arguments);
            Map<String, @Nullable Object[]> wanted = new LinkedHashMap<>();
            rows.forEach(row -> wanted.putIfAbsent(keyspace.values(index.identity(), row), row));
            Map<String, @Nullable Object[]> found = find(index, wanted.keySet());
            wanted.forEach((key, row) -> {
                @Nullable Object[] stored = found.get(key);
                @Nullable Object[] after = stored == null ? row : edit.apply(stored, row);
                if (after != null) {
                    commit.add(stored, after);
                }
            });
        }
        commit.completeInserts();
        return commit;
    }

    private Map<String, @Nullable Object[]> find(Index index, Collection<String> keys) {
        Map<String, @Nullable Object[]> found = new HashMap<>();
        new Walk(fetch, keys.stream().map(key -> Span.at(index, key)).toList(), 0, Walk.BATCH, Walk.BATCH, true)
                .forEachRemaining(row -> found.put(keyspace.values(index.identity(), row), row));
        return found;
    }

    private Supplier<Commit> changing(@Nullable Object[] arguments) {
        boolean atMostOne =
                change instanceof Change.Update update ? update.atMostOne() : ((Change.Delete) change).atMostOne();
        RowEdit edit =
                change instanceof Change.Update update ? new RowEdit(shape, update.values(), null, arguments) : null;
        String id = planner.id(arguments);
        Supplier<Iterator<@Nullable Object[]>> matching;
        if (id != null) {
            matching = () -> fetch.byId(id).iterator();
        } else {
            Access access = planner.plan(arguments);
            Matches.Wanted wanted = new Matches.Wanted(where, List.of(), 0, atMostOne ? 2 : Long.MAX_VALUE, false);
            matching = () -> new Matches(keyspace, fetch, access, wanted, new RowTerms(shape::position, arguments));
        }
        return () -> {
            Commit commit = new Commit(session);
            matching.get().forEachRemaining(row -> commit.add(row, edit == null ? null : edit.apply(row, null)));
            if (atMostOne && commit.size() > 1) {
                throw new TooManyRowsException(shape.schema().relation());
            }
            return commit;
        };
    }
}
