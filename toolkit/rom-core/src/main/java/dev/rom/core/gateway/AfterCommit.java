package dev.rom.core.gateway;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.springframework.transaction.support.TransactionSynchronization;

/** A callback for after the commit, which a rollback to an earlier savepoint cancels. */
final class AfterCommit implements TransactionSynchronization {
    private final Runnable callback;
    private final Set<Object> laterSavepoints = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean cancelled;

    AfterCommit(Runnable callback) {
        this.callback = callback;
    }

    @Override
    public void savepoint(Object savepoint) {
        laterSavepoints.add(savepoint);
    }

    @Override
    public void savepointRollback(Object savepoint) {
        cancelled |= !laterSavepoints.contains(savepoint);
    }

    @Override
    public void afterCommit() {
        if (!cancelled) {
            callback.run();
        }
    }
}
