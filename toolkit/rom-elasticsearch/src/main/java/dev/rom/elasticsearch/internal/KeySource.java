package dev.rom.elasticsearch.internal;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Generates whole-number keys, for which Elasticsearch has no sequences. They rise with the clock, and stay below 2^53
 * until 2089, so that JavaScript holds them exactly. Two processes may pick the same one; the later create picks again.
 */
final class KeySource {
    private static final long EPOCH_MILLIS = 1_577_836_800_000L;
    private static final int KEYS_PER_MILLISECOND = 4_096;

    private final AtomicLong last = new AtomicLong();

    /** Returns the first of some consecutive keys. */
    long take(int count) {
        long now = (System.currentTimeMillis() - EPOCH_MILLIS) * KEYS_PER_MILLISECOND
                + ThreadLocalRandom.current().nextInt(KEYS_PER_MILLISECOND);
        return last.updateAndGet(before -> Math.max(before, now) + count) - count + 1;
    }
}
