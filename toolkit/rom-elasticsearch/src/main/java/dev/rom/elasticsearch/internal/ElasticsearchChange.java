package dev.rom.elasticsearch.internal;

import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.document.Contention;
import dev.rom.core.internal.document.Reported;
import dev.rom.core.internal.document.RowEdit;
import dev.rom.core.internal.document.RowShape;
import dev.rom.core.schema.Field;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.PreparedChange;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.StoreContext;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;

/** A prepared write. A row that another writer changed in between is read again, since nothing was written to it. */
final class ElasticsearchChange<T> implements PreparedChange<T> {
    private final Index index;
    private final RowShape shape;
    private final KeySource keys;
    private final Change change;
    private final Reported reported;
    private final @Nullable Function<@Nullable Object[], T> result;

    ElasticsearchChange(StoreContext context, Index index, KeySource keys, Change change, RowMapping<T> mapping) {
        this.index = index;
        this.shape = index.documents.shape;
        this.keys = keys;
        this.change = change;
        this.reported = Reported.of(context, change, index.name);
        this.result = change.returning().isEmpty() ? null : shape.picking(change.returning(), mapping);
        if (change instanceof Change.Insert insert
                && insert.conflict() != null
                && !Set.copyOf(shape.positions(insert.conflict().key())).equals(Set.copyOf(index.documents.key))) {
            throw new UnsupportedCapabilityException(
                    "An upsert on " + shape
                            + " can look for a clash only on the primary key, since Elasticsearch lacks the capability UNIQUE_KEYS.");
        }
    }

    @Override
    public long run(@Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results) {
        if (change instanceof Change.Insert insert) {
            Change.Conflict conflict = insert.conflict();
            RowEdit upsert =
                    conflict == null ? null : new RowEdit(shape, conflict.updates(), conflict.condition(), arguments);
            Inserting inserting = new Inserting(index, keys, shape.spread(insert.fields(), rows), upsert);
            return reported.write(
                    arguments,
                    rows,
                    () -> write(
                            inserting.plan(
                                    IntStream.range(0, rows.size()).boxed().toList()),
                            rows.size(),
                            inserting::clashes,
                            conflicts -> inserting.plan(
                                    conflicts.stream().map(Action::row).toList()),
                            results));
        }
        boolean atMostOne =
                change instanceof Change.Update update ? update.atMostOne() : ((Change.Delete) change).atMostOne();
        Changing changing = change instanceof Change.Update update
                ? new Changing(
                        index,
                        update.where(),
                        arguments,
                        new RowEdit(shape, update.values(), null, arguments),
                        result != null)
                : new Changing(index, ((Change.Delete) change).where(), arguments, null, result != null);
        return reported.write(arguments, rows, () -> {
            List<Action> actions = changing.plan(atMostOne ? 2 : Long.MAX_VALUE);
            if (atMostOne && actions.size() > 1) {
                throw new TooManyRowsException(shape.schema().relation());
            }
            return write(actions, actions.size(), action -> false, changing::again, results);
        });
    }

    private long write(
            List<Action> actions,
            int size,
            Predicate<Action> clashes,
            UnaryOperator<List<Action>> again,
            List<T> results) {
        Bulk<T> bulk = new Bulk<>(index, size, result);
        Contention contention = new Contention(shape, index.settings.timeout());
        List<Action> conflicts = bulk.send(keepingKeys(actions));
        while (!conflicts.isEmpty()) {
            List<String> key =
                    shape.schema().primaryKey().stream().map(Field::name).toList();
            conflicts.stream()
                    .filter(clashes)
                    .forEach(action -> bulk.fail(
                            action, new UniqueViolationException(shape.schema().relation(), null, key, null)));
            conflicts.removeIf(clashes);
            try {
                if (!conflicts.isEmpty()) {
                    contention.pause();
                    conflicts = bulk.send(keepingKeys(again.apply(conflicts)));
                }
            } catch (DataAccessException failure) {
                bulk.giveUp(conflicts, failure);
                break;
            }
        }
        return bulk.finish(results);
    }

    private List<Action> keepingKeys(List<Action> actions) {
        for (Action action : actions) {
            Hit before = action.before();
            if (before != null
                    && action.after() != null
                    && !index.documents.id(action.result()).equals(index.documents.id(before.row()))) {
                throw new UnsupportedCapabilityException(
                        "A write cannot change the primary key of " + shape
                                + ", since Elasticsearch cannot move a document in one step. Create the new row, then delete the old one.");
            }
        }
        return actions;
    }
}
