package dev.rom.core.memory;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one transaction has written and locked. Guarded by {@link Locks}. */
final class Work {
    final Thread thread = Thread.currentThread();
    final boolean readOnly;
    /** Whether no other transaction may write while this one runs. */
    final boolean alone;

    @Nullable
    Work awaited;

    volatile boolean rollbackOnly;

    private final @Nullable Long deadline;
    private final List<Step> steps = new ArrayList<>();

    /** One thing to undo. */
    private record Step(Row row, Kind kind) {}

    private enum Kind {
        WROTE,
        LOCKED,
        SHARED
    }

    Work(boolean readOnly, boolean alone, @Nullable Duration timeout) {
        this.readOnly = readOnly;
        this.alone = alone;
        this.deadline = timeout == null ? null : System.nanoTime() + timeout.toNanos();
    }

    long nanosLeft() {
        return deadline == null ? Long.MAX_VALUE : deadline - System.nanoTime();
    }

    /** Returns a point to roll back to. */
    int mark() {
        return steps.size();
    }

    void lock(Row row, boolean shared) {
        Work blocker = row.blocker(this, shared);
        if (blocker != null) {
            throw new Locks.Busy(blocker);
        }
        if (shared && !row.sharers.contains(this)) {
            row.sharers.add(this);
            steps.add(new Step(row, Kind.SHARED));
        } else if (!shared && row.holder == null) {
            row.holder = this;
            steps.add(new Step(row, Kind.LOCKED));
        }
    }

    /** Gives a row new values, or deletes it if they are null. */
    void write(Row row, @Nullable Object @Nullable [] values) {
        lock(row, false);
        row.heap.push(row, values);
        steps.add(new Step(row, Kind.WROTE));
    }

    void rollBackTo(int mark) {
        while (steps.size() > mark) {
            Step step = steps.remove(steps.size() - 1);
            if (step.kind == Kind.WROTE) {
                step.row.heap.pop(step.row);
            } else {
                release(step);
            }
        }
    }

    void commit() {
        for (Step step : steps) {
            if (step.kind == Kind.WROTE) {
                step.row.heap.commit(step.row);
            } else {
                release(step);
            }
        }
        steps.clear();
    }

    private void release(Step step) {
        if (step.kind == Kind.SHARED) {
            step.row.sharers.remove(this);
        } else {
            step.row.holder = null;
        }
    }
}
