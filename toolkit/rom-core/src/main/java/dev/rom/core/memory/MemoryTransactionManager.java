package dev.rom.core.memory;

import dev.rom.core.gateway.internal.Callbacks;
import java.io.Serial;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.SavepointManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.DefaultTransactionStatus;
import org.springframework.transaction.support.SmartTransactionObject;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Spring's transactions on a gateway: read committed, or above that level with no other writer at the same time. */
final class MemoryTransactionManager extends AbstractPlatformTransactionManager {
    @Serial
    private static final long serialVersionUID = 1;

    private final transient Locks locks;

    MemoryTransactionManager(Locks locks) {
        this.locks = locks;
        setNestedTransactionAllowed(true);
        Callbacks.follow(this, locks);
    }

    @Nullable
    Work current() {
        return (Work) TransactionSynchronizationManager.getResource(locks);
    }

    @Override
    protected Object doGetTransaction() {
        return new Handle(current());
    }

    @Override
    protected boolean isExistingTransaction(Object transaction) {
        return ((Handle) transaction).work != null;
    }

    @Override
    protected void doBegin(Object transaction, TransactionDefinition definition) {
        int seconds = determineTimeout(definition);
        Work work = new Work(
                definition.isReadOnly(),
                definition.getIsolationLevel() >= TransactionDefinition.ISOLATION_REPEATABLE_READ,
                seconds == TransactionDefinition.TIMEOUT_DEFAULT ? null : Duration.ofSeconds(seconds));
        ((Handle) transaction).work = work;
        TransactionSynchronizationManager.bindResource(locks, work);
    }

    @Override
    protected Object doSuspend(Object transaction) {
        ((Handle) transaction).work = null;
        return TransactionSynchronizationManager.unbindResource(locks);
    }

    @Override
    protected void doResume(@Nullable Object transaction, Object suspended) {
        TransactionSynchronizationManager.bindResource(locks, suspended);
    }

    @Override
    protected void doCommit(DefaultTransactionStatus status) {
        locks.end(work(status), true);
    }

    @Override
    protected void doRollback(DefaultTransactionStatus status) {
        locks.end(work(status), false);
    }

    @Override
    protected void doSetRollbackOnly(DefaultTransactionStatus status) {
        work(status).rollbackOnly = true;
    }

    @Override
    protected void doCleanupAfterCompletion(Object transaction) {
        TransactionSynchronizationManager.unbindResource(locks);
    }

    private static Work work(DefaultTransactionStatus status) {
        return ((Handle) status.getTransaction()).running();
    }

    /** A class rather than a record, since Spring's callbacks tell savepoints apart by identity. */
    private static final class Savepoint {
        final int mark;
        final boolean rollbackOnly;

        Savepoint(Work work) {
            mark = work.mark();
            rollbackOnly = work.rollbackOnly;
        }
    }

    private final class Handle implements SavepointManager, SmartTransactionObject {
        @Nullable
        Work work;

        Handle(@Nullable Work work) {
            this.work = work;
        }

        Work running() {
            return Objects.requireNonNull(work);
        }

        @Override
        public boolean isRollbackOnly() {
            return work != null && work.rollbackOnly;
        }

        @Override
        public Object createSavepoint() {
            return new Savepoint(running());
        }

        @Override
        public void rollbackToSavepoint(Object savepoint) {
            locks.rollBackTo(running(), ((Savepoint) savepoint).mark);
            running().rollbackOnly = ((Savepoint) savepoint).rollbackOnly;
        }

        @Override
        public void releaseSavepoint(Object savepoint) {
            // A savepoint is only a position in the transaction's steps, so it holds nothing.
        }
    }
}
