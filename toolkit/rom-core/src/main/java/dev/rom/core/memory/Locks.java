package dev.rom.core.memory;

import dev.rom.core.error.UsageException;
import java.io.Serial;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.transaction.TransactionTimedOutException;

/**
 * Runs a gateway's statements one at a time. A statement that meets another transaction's row is undone, waits, and
 * starts again on what has been committed meanwhile, so that no update is lost.
 */
final class Locks {
    private final ReentrantLock mutex = new ReentrantLock();
    private final Condition released = mutex.newCondition();
    private final Set<Work> writers = new HashSet<>();
    private final Duration timeout;
    private @Nullable Work alone;

    /** Stops a statement that has to wait for another transaction. */
    static final class Busy extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;

        private final transient Work blocker;

        Busy(Work blocker) {
            super(null, null, false, false);
            this.blocker = blocker;
        }
    }

    Locks(Duration timeout) {
        this.timeout = timeout;
    }

    /** Runs a statement, all or nothing, in the given transaction or else in one of its own. */
    <T> T run(@Nullable Work transaction, String subject, boolean writes, Function<Work, T> statement) {
        Work work = transaction != null ? transaction : new Work(false, false, null);
        if (writes && work.readOnly) {
            throw new UsageException("A read-only transaction cannot write to or lock " + subject + ".");
        }
        mutex.lock();
        try {
            long began = System.nanoTime();
            while (true) {
                try {
                    T result = attempt(work, subject, writes, statement);
                    if (transaction == null) {
                        work.commit();
                    } else if (work.mark() > 0) {
                        writers.add(work);
                    }
                    return result;
                } catch (Busy busy) {
                    await(work, busy.blocker, subject, began);
                }
            }
        } finally {
            mutex.unlock();
        }
    }

    /** Makes the running statement wait until no other transaction has written or locked anything. */
    void requireAlone(Work work) {
        for (Work writer : writers) {
            if (!writer.equals(work)) {
                throw new Busy(writer);
            }
        }
    }

    void rollBackTo(Work work, int mark) {
        releasing(work, () -> work.rollBackTo(mark));
    }

    void end(Work work, boolean commit) {
        releasing(work, () -> {
            if (commit) {
                work.commit();
            } else {
                work.rollBackTo(0);
            }
            writers.remove(work);
            alone = work.equals(alone) ? null : alone;
        });
    }

    private void releasing(Work work, Runnable change) {
        mutex.lock();
        try {
            change.run();
            // Those who waited may not need to any more, so they must not count towards a deadlock.
            for (Work writer : writers) {
                writer.awaited = work.equals(writer.awaited) ? null : writer.awaited;
            }
            released.signalAll();
        } finally {
            mutex.unlock();
        }
    }

    private <T> T attempt(Work work, String subject, boolean writes, Function<Work, T> statement) {
        if (work.nanosLeft() <= 0) {
            work.rollbackOnly = true;
            throw new TransactionTimedOutException(
                    "The transaction ran out of time before a statement on " + subject + ".");
        }
        Work other = alone;
        if (other != null && !other.equals(work) && (writes || work.alone)) {
            throw new Busy(other);
        }
        if (work.alone && other == null) {
            requireAlone(work);
            alone = work;
            writers.add(work);
        }
        int mark = work.mark();
        try {
            return statement.apply(work);
        } catch (RuntimeException | Error failure) {
            work.rollBackTo(mark);
            throw failure;
        }
    }

    @SuppressWarnings("WaitNotInLoop") // the loop is the caller's, which tries the statement again
    private void await(Work work, Work blocker, String subject, long began) {
        for (Work other = blocker; other != null; other = other.awaited) {
            if (other.thread.equals(work.thread)) {
                throw new CannotAcquireLockException("Deadlock on " + subject + ": the statement needs what "
                        + (other.equals(blocker)
                                ? "a suspended transaction of this thread"
                                : "a transaction that waits for this one")
                        + " holds.");
            }
        }
        long left = Math.min(timeout.toNanos() - (System.nanoTime() - began), work.nanosLeft());
        work.awaited = blocker;
        try {
            if (released.awaitNanos(left) <= 0 && work.nanosLeft() > 0 && work.awaited != null) {
                throw new CannotAcquireLockException("A statement on " + subject + " waited " + timeout.toMillis()
                        + " ms for another transaction to end. The limit is the gateway's lockTimeout.");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CannotAcquireLockException(
                    "The thread was interrupted while a statement on " + subject + " waited for another transaction.",
                    interrupted);
        } finally {
            work.awaited = null;
        }
    }
}
