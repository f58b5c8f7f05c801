package dev.rom.elasticsearch.internal;

import dev.rom.core.internal.document.RowEdit;
import dev.rom.core.internal.document.RowShape;
import dev.rom.core.internal.document.Scalar;
import dev.rom.core.spi.Change;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call's creates or upserts. */
final class Inserting {
    private final Index index;
    private final Documents documents;
    private final RowShape shape;
    private final KeySource keys;
    private final List<@Nullable Object[]> rows;
    private final @Nullable RowEdit upsert;

    /** Takes rows of full width, and for an upsert what becomes of a stored row. */
    Inserting(Index index, KeySource keys, List<@Nullable Object[]> rows, @Nullable RowEdit upsert) {
        this.index = index;
        this.documents = index.documents;
        this.shape = documents.shape;
        this.keys = keys;
        this.rows = rows;
        this.upsert = upsert;
    }

    /** Returns the actions for some rows, by what is stored now. */
    List<Action> plan(List<Integer> positions) {
        Map<String, Hit> stored = new HashMap<>();
        if (upsert != null) {
            Lookup.byIds(
                            index,
                            positions.stream()
                                    .map(position -> documents.id(rows.get(position)))
                                    .toList())
                    .forEach(hit -> stored.put(hit.id(), hit));
        }
        long key = keys.take(positions.size());
        List<Action> actions = new ArrayList<>(positions.size());
        for (int position : positions) {
            @Nullable Object[] row = rows.get(position);
            Hit before = upsert == null ? null : stored.get(documents.id(row));
            @Nullable
            Object[] after = upsert == null || before == null ? generated(row, key++) : upsert.apply(before.row(), row);
            if (after != null) {
                actions.add(new Action(position, documents.id(after), before, after));
            }
        }
        return actions;
    }

    /** Tells whether a conflict on a row means that the caller's own key is taken. */
    boolean clashes(Action action) {
        return upsert == null
                && documents.key.stream()
                        .noneMatch(position -> rows.get(action.row())[position] == Change.Absent.VALUE);
    }

    private @Nullable Object[] generated(@Nullable Object[] given, long key) {
        @Nullable Object[] row = given.clone();
        for (int i = 0; i < row.length; i++) {
            if (row[i] == Change.Absent.VALUE && shape.isGenerated(i)) {
                row[i] = shape.scalar(i) == Scalar.LONG ? (Object) key : shape.randomKey(i);
            }
        }
        return shape.complete(row);
    }
}
