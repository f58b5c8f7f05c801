package dev.rom.core.internal.write;

import dev.rom.core.Relation;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.error.UsageException;
import dev.rom.core.spi.Capability;
import java.util.function.Supplier;

/** Guards work that is promised to happen entirely or not at all. */
public final class Atomic {
    private Atomic() {}

    /** Runs work in a transaction or under a savepoint, and refuses a gateway that has neither. */
    public static <T> T run(Relation<?> relation, String what, Supplier<T> work) {
        if (!relation.supports(Capability.TRANSACTIONS)) {
            throw new UnsupportedCapabilityException(what + " is all or nothing, but gateway '"
                    + relation.schema().gateway() + "' of relation '"
                    + relation.schema().relation()
                    + "' lacks the capability TRANSACTIONS. Make the writes one by one.");
        }
        return relation.commands().atomically(work);
    }

    /** Refuses a relation that a transaction of a gateway would not cover. */
    @SuppressWarnings("ReferenceEquality")
    public static void requireGateway(Relation<?> first, Relation<?> other, String what) {
        if (first.gateway() != other.gateway()) {
            throw new UsageException(
                    what + " is all or nothing on gateway '" + first.schema().gateway()
                            + "', but relation '" + other.schema().relation() + "' is on gateway '"
                            + other.schema().gateway()
                            + "'. Write to it separately, for example after the commit.");
        }
    }
}
