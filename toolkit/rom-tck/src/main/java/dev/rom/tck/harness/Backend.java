package dev.rom.tck.harness;

import dev.rom.core.Container;
import dev.rom.core.gateway.Gateway;

/** An empty store that one part of the suite has to itself. */
public interface Backend extends AutoCloseable {
    /** Returns the gateway to the store. What is written through it must be visible to the next read. */
    Gateway gateway();

    /** Makes what the container's relations need, such as indexes. Called once, before any statement. */
    default void prepare(Container container) {}

    /** Drops the data, and closes what was opened. */
    @Override
    default void close() {}
}
