package dev.rom.core.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A stored row: its committed values, and those that the one transaction that holds it has written since. */
final class Row {
    final Heap heap;
    /** Tells the order of insertion. */
    final long number;
    /** Null until the insert commits. */
    @Nullable
    Object @Nullable [] committed;
    /** Oldest first. Null stands for a delete. */
    final List<@Nullable Object @Nullable []> pending = new ArrayList<>(0);

    @Nullable
    Work holder;

    final List<Work> sharers = new ArrayList<>(0);

    Row(Heap heap, long number) {
        this.heap = heap;
        this.number = number;
    }

    /** Returns the row that stored values belong to. They carry it in their first slot, so queries can pass them as they are. */
    static Row of(@Nullable Object[] values) {
        return (Row) Objects.requireNonNull(values[0]);
    }

    /** Returns the values that a transaction sees, or null if the row does not exist for it. */
    @Nullable
    Object @Nullable [] seenBy(Work work) {
        return pending.isEmpty() || !work.equals(holder) ? committed : pending.get(pending.size() - 1);
    }

    /** Returns another transaction that keeps this one from locking the row. */
    @Nullable
    Work blocker(Work work, boolean shared) {
        if (holder != null && !holder.equals(work)) {
            return holder;
        }
        for (Work sharer : sharers) {
            if (!shared && !sharer.equals(work)) {
                return sharer;
            }
        }
        return null;
    }
}
