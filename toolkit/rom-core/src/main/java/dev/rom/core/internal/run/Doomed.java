package dev.rom.core.internal.run;

import dev.rom.core.internal.plan.Projection;
import dev.rom.core.internal.plan.Target;
import dev.rom.core.internal.query.Draft;
import dev.rom.core.internal.query.Mutation;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.RowLock;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The results of a delete, built beforehand, while the associations that it may cascade to are still there. */
final class Doomed {
    private final Query query;
    private final Projection projection;
    private final Map<Object, Object> byCells = new HashMap<>();

    /** Reads and locks the rows that are about to go, and loads their associations. */
    Doomed(Mutation delete, Projection projection) {
        this.query = delete.target();
        this.projection = projection;
        Set<Capability> capabilities = query.model().store().capabilities();
        if (capabilities.contains(Capability.TRANSACTIONS) && !capabilities.contains(Capability.LOCK)) {
            lockStore();
        }
        int width = projection.outputs().size();
        List<Object> rows = new ArrayList<>();
        for (Object row : Read.of(cells(delete.atMostOne()), Target.STORED).rows()) {
            @Nullable Object[] cells = width == 1 ? new Object[] {row} : (Object[]) row;
            rows.add(Arrays.copyOf(cells, width + projection.children().size()));
        }
        List<Object> keys = rows.stream().map(this::key).toList();
        Combiner.finish(rows, projection, query, Descent.START);
        for (int i = 0; i < keys.size(); i++) {
            byCells.put(keys.get(i), rows.get(i));
        }
    }

    /** Turns the arrays that the delete gave into results, in place. A row that came meanwhile is loaded now. */
    void finish(List<Object> deleted) {
        List<Object> late = new ArrayList<>(deleted);
        late.removeIf(row -> byCells.containsKey(key(row)));
        List<Object> keys = deleted.stream().map(this::key).toList();
        Iterator<Object> loaded =
                Combiner.finish(late, projection, query, Descent.START).iterator();
        for (int i = 0; i < keys.size(); i++) {
            deleted.set(i, Objects.requireNonNullElseGet(byCells.get(keys.get(i)), loaded::next));
        }
    }

    /**
     * A store without row locks is locked by a transaction's first write, even of no row. SQLite waits for that lock only
     * if the transaction has read nothing yet.
     */
    private void lockStore() {
        Query none = query.edit()
                .select(List.of())
                .nested(List.of())
                .where(Nodes.FALSE)
                .done();
        Mutation delete = new Mutation(Mutation.Kind.DELETE, none, List.of(), List.of(), List.of(), null, false);
        Mutate.of(delete, Target.NOTHING).run(List.of(), new ArrayList<>());
    }

    private Query cells(boolean atMostOne) {
        List<String> names = projection.outputs().stream()
                .map(output -> ((Term.Read) output.term()).field().name())
                .toList();
        Draft read = query.edit().select(Selection.of(query.qualifier(), names)).nested(List.of());
        if (atMostOne) {
            read.take(2).set(Query.ANY_ORDER);
        }
        if (query.model().store().capabilities().contains(Capability.LOCK)) {
            read.lock(new RowLock(false, RowLock.WhenHeld.WAIT));
        }
        return read.done();
    }

    private Object key(Object row) {
        return Keys.normal(Arrays.copyOf((Object[]) row, projection.outputs().size()));
    }
}
