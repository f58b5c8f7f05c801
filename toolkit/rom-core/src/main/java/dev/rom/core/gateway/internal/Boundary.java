package dev.rom.core.gateway.internal;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;

/** Runs work as Spring's template does, except that a failed rollback never hides the failure that caused it. */
public final class Boundary {
    private Boundary() {}

    /** Commits if the work returns, and otherwise rolls back and passes on what it threw. */
    public static <T extends @Nullable Object> T run(
            PlatformTransactionManager manager, TransactionDefinition definition, Function<TransactionStatus, T> work) {
        TransactionStatus status = manager.getTransaction(definition);
        T result;
        try {
            result = work.apply(status);
        } catch (Throwable failure) {
            try {
                manager.rollback(status);
            } catch (RuntimeException gone) {
                // A lost connection or a deadlock has ended the transaction already, savepoints and all.
                failure.addSuppressed(gone);
            }
            throw failure;
        }
        manager.commit(status);
        return result;
    }
}
