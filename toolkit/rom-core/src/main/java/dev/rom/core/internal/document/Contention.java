package dev.rom.core.internal.document;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.springframework.dao.ConcurrencyFailureException;

/** Paces the attempts of a write that found its rows changed, and so is known to have had no effect on them. */
public final class Contention {
    private final RowShape shape;
    private final Duration patience;
    private long since;
    private int attempts;

    /** Takes how long the write may go on trying. */
    public Contention(RowShape shape, Duration patience) {
        this.shape = shape;
        this.patience = patience;
    }

    /**
     * Waits a random, growing time.
     *
     * @throws ConcurrencyFailureException if the time is up or the thread is interrupted
     */
    public void pause() {
        since = attempts == 0 ? System.nanoTime() : since;
        if (System.nanoTime() - since > patience.toNanos()
                || Thread.currentThread().isInterrupted()) {
            throw new ConcurrencyFailureException(
                    "Other writers kept changing rows of " + shape + " through " + attempts
                            + " attempts, so this write left those rows alone. Try again, or write fewer rows at once.");
        }
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(200_000L << Math.min(attempts++, 8)));
    }
}
