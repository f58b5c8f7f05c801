package dev.rom.boot;

import dev.rom.core.Limits;

/** The {@code rom.limits.*} properties; see {@link Limits}. */
public class LimitProperties {
    /** How deeply conditions, subqueries, self-loading records and written graphs may nest. */
    private int maxDepth = 200;

    /** Most rows that a page may be asked to have. */
    private int maxPageSize = 10000;

    /** How many shapes of query keep their compiled plan. */
    private int cachedPlans = 4096;

    public int getMaxDepth() {
        return maxDepth;
    }

    public void setMaxDepth(int maxDepth) {
        this.maxDepth = maxDepth;
    }

    public int getMaxPageSize() {
        return maxPageSize;
    }

    public void setMaxPageSize(int maxPageSize) {
        this.maxPageSize = maxPageSize;
    }

    public int getCachedPlans() {
        return cachedPlans;
    }

    public void setCachedPlans(int cachedPlans) {
        this.cachedPlans = cachedPlans;
    }
}
