package dev.rom.redis.internal;

import java.time.Duration;
import java.util.List;

/** What a Redis relation tells its store. */
public final class Declared {
    private Declared() {}

    /** An index over attributes, by name. */
    public record Composite(List<String> attributes) {}

    /** How long a row lives after a write. */
    public record Lifetime(Duration value) {}

    /** The attribute that holds the time at which a row expires. */
    public record Deadline(String attribute) {}

    /** Among a query's hints: it may read every row. */
    public enum Scan {
        ALLOWED
    }
}
