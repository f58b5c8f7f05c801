package dev.rom.sql.internal.store;

import com.zaxxer.hikari.HikariConfig;
import java.util.regex.Pattern;

/** Fits the pools that ROM makes to their database. */
public final class PoolSizes {
    private static final Pattern IN_MEMORY =
            Pattern.compile("jdbc:sqlite:(?:(?:file:)?:memory:.*|file:.*[?&]mode=memory.*|\\?.*|)");

    private PoolSizes() {}

    /** SQLite's database in memory ends with its connections, and each has its own unless they share a cache. */
    public static void fit(HikariConfig pool) {
        String url = pool.getJdbcUrl();
        if (IN_MEMORY.matcher(url).matches()) {
            pool.setMaxLifetime(0);
            if (!url.contains("cache=shared")) {
                pool.setMaximumPoolSize(1);
            }
        }
    }
}
