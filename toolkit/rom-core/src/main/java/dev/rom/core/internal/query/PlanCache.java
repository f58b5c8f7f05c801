package dev.rom.core.internal.query;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A bounded cache whose hits take no lock and write nothing. When it is full, a random part of it goes. */
public final class PlanCache {
    private final Map<Object, Object> plans = new ConcurrentHashMap<>();
    private final int capacity;

    /** Takes the most entries to keep. */
    public PlanCache(int capacity) {
        this.capacity = capacity;
    }

    /** Returns what is kept under a key. */
    public @Nullable Object get(Object key) {
        return plans.get(key);
    }

    /** Keeps a plan. */
    public void put(Object key, Object plan) {
        while (plans.size() >= capacity) {
            plans.keySet().removeIf(old -> ThreadLocalRandom.current().nextInt(4) == 0);
        }
        plans.put(key, plan);
    }
}
