package dev.rom.core.memory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a term is evaluated on: one row of each source, and the group or window that it stands in. */
final class Tuple {
    final Execution execution;
    /** By the id of their source. Null where an outer join found nothing. */
    private final @Nullable Object[] @Nullable [] rows;

    List<Tuple> group = List.of();

    @Nullable
    Object[] windows = {};
    /** In an upsert, the row that was to be inserted. */
    @Nullable
    Object @Nullable [] incoming;

    Tuple(Execution execution, int sources) {
        this(execution, new Object[sources][], null);
    }

    private Tuple(Execution execution, @Nullable Object[] @Nullable [] rows, @Nullable Object @Nullable [] incoming) {
        this.execution = execution;
        this.rows = rows;
        this.incoming = incoming;
    }

    @Nullable
    Object @Nullable [] row(int source) {
        return rows[source];
    }

    Tuple with(int source, @Nullable Object @Nullable [] row) {
        Tuple copy = in(execution);
        copy.rows[source] = row;
        return copy;
    }

    Tuple in(Execution other) {
        return new Tuple(other, rows.clone(), incoming);
    }
}
