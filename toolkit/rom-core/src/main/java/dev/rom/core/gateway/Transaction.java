package dev.rom.core.gateway;

import dev.rom.core.gateway.internal.Boundary;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** A handle on the running transaction. Valid only on its thread, until the work returns. */
public final class Transaction {
    private final PlatformTransactionManager manager;
    private final TransactionStatus status;

    private Transaction(PlatformTransactionManager manager, TransactionStatus status) {
        this.manager = manager;
        this.status = status;
    }

    /** Runs work under a savepoint. If it throws, its writes are undone and the transaction can go on. */
    public <T extends @Nullable Object> T savepoint(Supplier<T> work) {
        return run(manager, TransactionOptions.defaults().propagation(Propagation.NESTED), inner -> work.get());
    }

    /**
     * Runs a callback once the outermost transaction has committed. It never runs after a rollback, nor after a
     * rollback to a savepoint that was set before this call. It runs outside any transaction of this gateway that
     * committed; what it throws reaches the caller, though the commit stands.
     */
    public void afterCommit(Runnable callback) {
        // Spring calls back while the finished transaction still holds its connection, and a write would join it.
        Runnable outside = TransactionSynchronizationManager.getSynchronizations().stream()
                .filter(Outcome.class::isInstance)
                .findFirst()
                .<Runnable>map(own -> () -> ((Outcome) own).callbacks.add(callback))
                .orElse(() -> TransactionOptions.defaults()
                        .propagation(Propagation.NOT_SUPPORTED)
                        .template(manager)
                        .executeWithoutResult(suspended -> callback.run()));
        TransactionSynchronizationManager.registerSynchronization(new AfterCommit(outside));
    }

    /** Makes the transaction roll back when it ends, without an exception. */
    public void setRollbackOnly() {
        status.setRollbackOnly();
    }

    static <T extends @Nullable Object> T run(
            PlatformTransactionManager manager, TransactionOptions options, Function<Transaction, T> work) {
        TransactionTemplate template = options.template(manager);
        for (int attempt = 0; ; attempt++) {
            Outcome outcome = new Outcome();
            try {
                T result = Boundary.run(manager, template, status -> {
                    outcome.watch(status);
                    return work.apply(new Transaction(manager, status));
                });
                outcome.callbacks.forEach(Runnable::run);
                return result;
            } catch (DataAccessException failure) {
                boolean conflict = failure.contains(PessimisticLockingFailureException.class);
                if (!conflict || !outcome.repeatable || attempt >= options.retryCount() || !pause(attempt)) {
                    throw failure;
                }
            }
        }
    }

    /** Waits a random, growing time, so that two losers do not meet again. Returns false if interrupted. */
    private static boolean pause(int attempt) {
        long ceiling = Duration.ofMillis(4L << Math.min(attempt, 7)).toNanos();
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(ceiling));
        return !Thread.currentThread().isInterrupted();
    }

    /**
     * Knows whether an attempt may be repeated: only one that began the transaction and did not commit it. Keeps the
     * callbacks that are due until the connection is free.
     */
    private static final class Outcome implements TransactionSynchronization {
        private final List<Runnable> callbacks = new ArrayList<>();
        private boolean repeatable;

        void watch(TransactionStatus status) {
            repeatable = status.isNewTransaction();
            if (repeatable && TransactionSynchronizationManager.isSynchronizationActive()) {
                TransactionSynchronizationManager.registerSynchronization(this);
            }
        }

        @Override
        public void afterCompletion(int completion) {
            repeatable &= completion != STATUS_COMMITTED;
        }
    }
}
