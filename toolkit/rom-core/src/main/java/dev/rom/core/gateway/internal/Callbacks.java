package dev.rom.core.gateway.internal;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.ConfigurableTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * What is to run after one transaction has committed. Spring gives a synchronization to the transaction that began
 * last, which may be another gateway's, so this one is registered as early as possible and filled later.
 */
public final class Callbacks implements TransactionSynchronization {
    private final PlatformTransactionManager manager;
    private final List<Runnable> due = new ArrayList<>();
    private final Set<TransactionSynchronization> guards = new LinkedHashSet<>();
    /** How many callbacks there were at each savepoint; one that is missing was set before the first. */
    private @Nullable IdentityHashMap<Object, Integer> marks;

    private @Nullable Entry entry;
    private boolean kept;
    private boolean committed;

    private Callbacks(PlatformTransactionManager manager) {
        this.manager = manager;
    }

    /**
     * Makes a manager's transactions findable while another manager's runs inside them.
     *
     * @param resourceKey the key under which the manager binds a transaction's resource to the thread
     */
    public static void follow(ConfigurableTransactionManager manager, Object resourceKey) {
        manager.addListener(new Follower((PlatformTransactionManager) manager, resourceKey));
    }

    /** Returns those of the manager's running transaction; for a manager that is not followed, of the innermost one. */
    public static Callbacks of(PlatformTransactionManager manager) {
        Callbacks followed = followed(manager);
        if (followed != null) {
            return followed;
        }
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            return new Callbacks(manager);
        }
        return TransactionSynchronizationManager.getSynchronizations().stream()
                .filter(Callbacks.class::isInstance)
                .map(Callbacks.class::cast)
                .findFirst()
                .orElseGet(() -> registered(manager));
    }

    /**
     * Lets a guard refuse the commit of the transaction that holds a resource, or of the innermost one if that
     * transaction's manager is not followed. Only its {@code beforeCommit} is sure to be called.
     */
    public static void guard(Object resourceKey, TransactionSynchronization guard) {
        for (Object bound : TransactionSynchronizationManager.getResourceMap().values()) {
            if (bound instanceof Callbacks own
                    && own.entry != null
                    && own.entry.resourceKey.equals(resourceKey)
                    && own.entry.isCurrent()) {
                own.guards.add(guard);
                return;
            }
        }
        TransactionSynchronizationManager.registerSynchronization(guard);
    }

    public void add(Runnable callback) {
        due.add(callback);
    }

    /** Leaves it to the caller to {@link #run} them, once the transaction has given its connection back. */
    public void keep() {
        kept = true;
    }

    public boolean committed() {
        return committed;
    }

    /** Runs the callbacks, if the transaction has committed. */
    public void run() {
        if (committed) {
            List.copyOf(due).forEach(Runnable::run);
        }
    }

    @Override
    public void savepoint(Object savepoint) {
        if (!due.isEmpty()) {
            if (marks == null) {
                marks = new IdentityHashMap<>();
            }
            marks.put(savepoint, due.size());
        }
    }

    @Override
    public void savepointRollback(Object savepoint) {
        int mark = marks == null ? 0 : marks.getOrDefault(savepoint, 0);
        due.subList(Math.min(mark, due.size()), due.size()).clear();
    }

    @Override
    public void beforeCommit(boolean readOnly) {
        guards.forEach(guard -> guard.beforeCommit(readOnly));
    }

    @Override
    public void beforeCompletion() {
        Entry own = entry;
        if (own != null) {
            entry = null;
            TransactionSynchronizationManager.unbindResourceIfPossible(manager);
            if (own.outer != null) {
                TransactionSynchronizationManager.bindResource(manager, own.outer);
            }
        }
    }

    @Override
    public void afterCompletion(int completion) {
        committed = completion == STATUS_COMMITTED;
    }

    @Override
    public void afterCommit() {
        if (!kept && !due.isEmpty()) {
            // The finished transaction still holds its connection, and a write would join it.
            TransactionTemplate outside = new TransactionTemplate(manager);
            outside.setPropagationBehavior(TransactionDefinition.PROPAGATION_NOT_SUPPORTED);
            List.copyOf(due).forEach(callback -> outside.executeWithoutResult(suspended -> callback.run()));
        }
    }

    private static Callbacks registered(PlatformTransactionManager manager) {
        Callbacks callbacks = new Callbacks(manager);
        TransactionSynchronizationManager.registerSynchronization(callbacks);
        return callbacks;
    }

    private static @Nullable Callbacks followed(PlatformTransactionManager manager) {
        return TransactionSynchronizationManager.getResource(manager) instanceof Callbacks latest
                        && latest.entry != null
                        && latest.entry.isCurrent()
                ? latest
                : null;
    }

    /** A followed transaction's resource, and the callbacks of the transaction that it suspended. */
    private record Entry(
            Object resourceKey,
            @Nullable Object resource,
            @Nullable Object outer) {
        /** False while it is suspended, by this manager or by another for the same store. */
        boolean isCurrent() {
            return Objects.equals(resource, TransactionSynchronizationManager.getResource(resourceKey));
        }
    }

    /** Unlike a synchronization, a listener hears of its manager's savepoints inside other managers' transactions. */
    private record Follower(PlatformTransactionManager manager, Object resourceKey)
            implements TransactionExecutionListener {
        @Override
        public void afterBegin(TransactionExecution execution, @Nullable Throwable failure) {
            if (failure != null || !TransactionSynchronizationManager.isSynchronizationActive()) {
                return;
            }
            if (execution.isNested()) {
                Callbacks running = followed(manager);
                if (running != null) {
                    running.savepoint(execution);
                }
                return;
            }
            Callbacks callbacks = registered(manager);
            callbacks.entry = new Entry(
                    resourceKey,
                    TransactionSynchronizationManager.getResource(resourceKey),
                    TransactionSynchronizationManager.unbindResourceIfPossible(manager));
            TransactionSynchronizationManager.bindResource(manager, callbacks);
        }

        @Override
        public void beforeRollback(TransactionExecution execution) {
            Callbacks running = execution.isNested() ? followed(manager) : null;
            if (running != null) {
                running.savepointRollback(execution);
            }
        }
    }
}
