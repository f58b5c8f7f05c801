package dev.rom.core.internal.run;

import dev.rom.core.internal.mapping.Keyed;
import dev.rom.core.internal.query.Query;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The results of a query in batches, each read by key with a statement of its own. Holds nothing in between. */
public final class Batches implements Iterator<List<Object>> {
    private final Keyset keyset;
    private final Object target;
    private final int size;
    private long skipped;
    private long remaining;
    private @Nullable Object @Nullable [] last;
    private List<Object> pending = List.of();

    /** Keeps the query's order, limit and offset. */
    public Batches(Query query, Object target, int size) {
        this.keyset = new Keyset(query);
        this.target = target;
        this.size = size;
        this.skipped = query.offsetValue();
        this.remaining = query.limitValue();
    }

    @Override
    public boolean hasNext() {
        if (pending.isEmpty() && remaining > 0) {
            long wanted = Math.min(size, remaining);
            pending = keyset.after(last, skipped, wanted, target);
            if (pending.size() > wanted) {
                pending.remove(pending.size() - 1);
            }
            skipped = 0;
            remaining = pending.size() < wanted ? 0 : remaining - wanted;
            if (!pending.isEmpty()) {
                last = ((Keyed) pending.get(pending.size() - 1)).parts();
                pending.replaceAll(row -> ((Keyed) row).value());
            }
        }
        return !pending.isEmpty();
    }

    @Override
    public List<Object> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        List<Object> batch = pending;
        pending = List.of();
        return batch;
    }
}
