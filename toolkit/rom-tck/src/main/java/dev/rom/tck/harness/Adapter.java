package dev.rom.tck.harness;

import java.util.List;

/** An adapter under test. */
@FunctionalInterface
public interface Adapter {
    /**
     * Opens an empty store.
     *
     * @param tables the suite's tables, in the portable SQL of {@link SqlBackend}. A store without SQL ignores them:
     *     the suite's relations declare all their attributes and keys.
     */
    Backend open(List<String> tables);
}
