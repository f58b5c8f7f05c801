package dev.rom.core.gateway;

import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.internal.Boundary;
import dev.rom.core.gateway.internal.Callbacks;
import java.time.Duration;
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
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** A handle on the running transaction. Valid only on its thread, until the work returns. */
public final class Transaction {
    private final PlatformTransactionManager manager;
    private final TransactionStatus status;
    private final Callbacks callbacks;

    private Transaction(PlatformTransactionManager manager, TransactionStatus status) {
        this.manager = manager;
        this.status = status;
        this.callbacks = Callbacks.of(manager);
    }

    /** Runs work under a savepoint. If it throws, its writes are undone and the transaction can go on. */
    public <T extends @Nullable Object> T savepoint(Supplier<T> work) {
        return run(manager, TransactionOptions.defaults().propagation(Propagation.NESTED), inner -> work.get());
    }

    /**
     * Runs a callback once this gateway's outermost transaction has committed. It never runs after a rollback, nor after a
     * rollback to a savepoint that was set before this call. It runs outside any transaction of this gateway that
     * committed; what it throws reaches the caller, though the commit stands.
     */
    public void afterCommit(Runnable callback) {
        if (!TransactionSynchronizationManager.isSynchronizationActive() || status.isCompleted()) {
            throw new UsageException("afterCommit needs a running transaction with Spring's synchronization. Call it"
                    + " inside the work that was given this transaction.");
        }
        callbacks.add(callback);
    }

    /** Makes the transaction roll back when it ends, without an exception. */
    public void setRollbackOnly() {
        status.setRollbackOnly();
    }

    static <T extends @Nullable Object> T run(
            PlatformTransactionManager manager, TransactionOptions options, Function<Transaction, T> work) {
        TransactionTemplate template = options.template(manager);
        for (int attempt = 0; ; attempt++) {
            Attempt current = new Attempt();
            try {
                T result = Boundary.run(
                        manager, template, status -> work.apply(current.watch(new Transaction(manager, status))));
                current.runCallbacks();
                return result;
            } catch (DataAccessException failure) {
                boolean conflict = failure.contains(PessimisticLockingFailureException.class);
                if (!conflict || !current.isRepeatable() || attempt >= options.retryCount() || !pause(attempt)) {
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

    /** One run of the work. If it began the transaction, the callbacks wait until the connection is free. */
    private static final class Attempt {
        private @Nullable Callbacks begun;

        Transaction watch(Transaction transaction) {
            if (transaction.status.isNewTransaction()) {
                begun = transaction.callbacks;
                begun.keep();
            }
            return transaction;
        }

        void runCallbacks() {
            if (begun != null) {
                begun.run();
            }
        }

        /** Only an attempt that began the transaction and did not commit it may be repeated. */
        boolean isRepeatable() {
            return begun != null && !begun.committed();
        }
    }
}
