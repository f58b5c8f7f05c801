package dev.rom.core.gateway;

import org.springframework.dao.DataAccessException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
     * rollback to a savepoint that was set before this call.
     */
    public void afterCommit(Runnable callback) {
        TransactionSynchronizationManager.registerSynchronization(new AfterCommit(callback));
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
                return template.execute(status -> {
                    outcome.watch(status, options.retryCount() > 0);
                    return work.apply(new Transaction(manager, status));
                });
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

    /** Knows whether an attempt may be repeated: only one that began the transaction and did not commit it. */
    private static final class Outcome implements TransactionSynchronization {
        private boolean repeatable;

        void watch(TransactionStatus status, boolean wanted) {
            repeatable = wanted && status.isNewTransaction();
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
