package dev.rom.redis;

import dev.rom.core.Attribute;
import dev.rom.core.Relation;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.error.UsageException;
import dev.rom.redis.internal.Declared;
import dev.rom.redis.internal.RedisStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A relation with what only Redis has: expiry, indexes over several attributes, and explicit scans. Any other subclass
 * of {@link Relation} works on a {@link RedisGateway} too.
 *
 * @param <R> the subclass itself
 */
public abstract class RedisRelation<R extends RedisRelation<R>> extends Relation<R> {
    /** Makes a relation that belongs to no container yet. */
    protected RedisRelation() {}

    /** Declares an index for equality on its leading attributes, with a range or an order on the next. */
    protected final void index(Attribute<?> first, Attribute<?>... more) {
        declare(new Declared.Composite(Stream.concat(Stream.of(first), Arrays.stream(more))
                .map(Attribute::name)
                .toList()));
    }

    /** Declares that a row expires this long after it was last written, by the server's clock. */
    protected final void expireAfter(Duration timeToLive) {
        if (timeToLive.compareTo(Duration.ofMillis(1)) < 0 || timeToLive.toDays() > 365_000) {
            throw new UsageException("The time to live of " + getClass().getSimpleName()
                    + " must lie between a millisecond and a thousand years, but is " + timeToLive + ".");
        }
        declare(new Declared.Lifetime(timeToLive));
    }

    /** Declares that a row expires at the time in an attribute. Where that is null, {@link #expireAfter} applies. */
    protected final void expireAt(Attribute<Instant> deadline) {
        declare(new Declared.Deadline(deadline.name()));
    }

    /** Returns a view that may read every row, to apply a condition or an order that no index serves. */
    public final R scan() {
        return extension().hint(Declared.Scan.ALLOWED);
    }

    /**
     * Builds the indexes anew from the rows, as is needed once their declarations have changed. Until it returns,
     * writes and reads other than by key fail, in every process. If it is cut short, call it again.
     *
     * @return the number of rows
     * @throws UniqueViolationException if rows break a unique key
     */
    public final long reindex() {
        if (extension().store() instanceof RedisStore store) {
            return store.reindex(schema());
        }
        throw new UnsupportedCapabilityException("Relation '" + schema().relation() + "' is on gateway '"
                + schema().gateway() + "', which is no Redis gateway, so it has no indexes to rebuild.");
    }
}
