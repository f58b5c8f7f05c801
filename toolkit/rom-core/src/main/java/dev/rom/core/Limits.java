package dev.rom.core;

/** The bounds past which a container refuses quickly, rather than exhaust a stack or a heap. Immutable. */
public final class Limits {
    private static final Limits DEFAULTS = new Limits(200, 10_000, 4_096);

    private final int maxDepth;
    private final int maxPageSize;
    private final int cachedPlans;

    private Limits(int maxDepth, int maxPageSize, int cachedPlans) {
        this.maxDepth = (int) Arguments.atLeast("The limit maxDepth", maxDepth, 1);
        this.maxPageSize = (int) Arguments.atLeast("The limit maxPageSize", maxPageSize, 1);
        this.cachedPlans = (int) Arguments.atLeast("The limit cachedPlans", cachedPlans, 1);
    }

    /** Returns a depth of 200, pages of 10,000 rows and 4,096 plans. */
    public static Limits defaults() {
        return DEFAULTS;
    }

    /** Returns how deeply conditions, subqueries, self-loading records and written graphs may nest. */
    public int maxDepth() {
        return maxDepth;
    }

    /** Sets {@link #maxDepth()}. */
    public Limits maxDepth(int value) {
        return new Limits(value, maxPageSize, cachedPlans);
    }

    /** Returns the most rows that a page may be asked to have. */
    public int maxPageSize() {
        return maxPageSize;
    }

    /** Sets {@link #maxPageSize()}. */
    public Limits maxPageSize(int value) {
        return new Limits(maxDepth, value, cachedPlans);
    }

    /** Returns how many shapes of query keep their compiled plan. */
    public int cachedPlans() {
        return cachedPlans;
    }

    /** Sets {@link #cachedPlans()}. */
    public Limits cachedPlans(int value) {
        return new Limits(maxDepth, maxPageSize, value);
    }
}
