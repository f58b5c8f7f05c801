package dev.rom.core.gateway;

import dev.rom.core.error.UsageException;
import java.time.Duration;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.support.TransactionTemplate;

/** How a transaction runs. Immutable. Work that joins a running transaction takes that one's settings. */
public final class TransactionOptions {
    private static final TransactionOptions DEFAULTS =
            new TransactionOptions(Propagation.REQUIRED, Isolation.DEFAULT, false, -1, 0);

    private final Propagation propagation;
    private final Isolation isolation;
    private final boolean readOnly;
    private final int timeoutSeconds;
    private final int retries;

    private TransactionOptions(
            Propagation propagation, Isolation isolation, boolean readOnly, int timeoutSeconds, int retries) {
        this.propagation = propagation;
        this.isolation = isolation;
        this.readOnly = readOnly;
        this.timeoutSeconds = timeoutSeconds;
        this.retries = retries;
    }

    /** Returns the options that join or begin a writing transaction, with no timeout and no retry. */
    public static TransactionOptions defaults() {
        return DEFAULTS;
    }

    /** Sets how the work relates to a running transaction. */
    public TransactionOptions propagation(Propagation value) {
        return new TransactionOptions(value, isolation, readOnly, timeoutSeconds, retries);
    }

    /** Sets the isolation level. */
    public TransactionOptions isolation(Isolation value) {
        return new TransactionOptions(propagation, value, readOnly, timeoutSeconds, retries);
    }

    /** Declares that the work only reads, which lets a replica serve it. */
    public TransactionOptions readOnly() {
        return new TransactionOptions(propagation, isolation, true, timeoutSeconds, retries);
    }

    /** Sets how long the transaction may take, rounded up to whole seconds. */
    public TransactionOptions timeout(Duration value) {
        if (value.isNegative() || value.isZero()) {
            throw new UsageException("A transaction's timeout must be positive, but is " + value + ".");
        }
        int seconds =
                (int) Math.min(Integer.MAX_VALUE, value.plusNanos(999_999_999).toSeconds());
        return new TransactionOptions(propagation, isolation, readOnly, seconds, retries);
    }

    /**
     * Runs the work again, up to this many more times, when the store rolled it back for a deadlock, a lock conflict
     * or a serialization failure. Work that joined a running transaction is never run again, nor is work whose
     * outcome is unknown.
     */
    public TransactionOptions retries(int value) {
        if (value < 0) {
            throw new UsageException("The number of retries cannot be negative, but is " + value + ".");
        }
        return new TransactionOptions(propagation, isolation, readOnly, timeoutSeconds, value);
    }

    int retryCount() {
        return retries;
    }

    TransactionTemplate template(PlatformTransactionManager manager) {
        TransactionTemplate template = new TransactionTemplate(manager);
        template.setPropagationBehavior(propagation.value());
        template.setIsolationLevel(isolation.value());
        template.setReadOnly(readOnly);
        template.setTimeout(timeoutSeconds);
        return template;
    }
}
