package dev.rom.core.spi;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * One container's use of a gateway. Thread-safe. Every failure is a Spring {@code DataAccessException}, and what the
 * store cannot do is an {@link UnsupportedCapabilityException}, at the latest before anything is sent.
 */
public interface Store extends AutoCloseable {
    /** Returns what the store can do. Not asked while the container starts, so it may connect. */
    Set<Capability> capabilities();

    /** Tells whether the store can describe its datasets. If not, schemas consist of the declared attributes. */
    default boolean infers() {
        return false;
    }

    /**
     * Describes datasets, in as few requests as it can. A name matches a stored one that is spelt exactly so, or else
     * the only one that differs in nothing but case and underscores.
     *
     * @return a table for each of the given names that exists
     */
    default Map<DatasetName, Table> inspect(Set<DatasetName> names) {
        return Map.of();
    }

    /**
     * For a store that does not infer: returns what it has been told about a dataset, which adds to the declared
     * attributes. A column's type is the Java class of its attribute, or {@code Void} if a relation must declare it. A
     * view has no primary key by convention.
     */
    default Optional<Table> supplement(DatasetName dataset) {
        return Optional.empty();
    }

    /** Tells whether a dataset that {@link #inspect} does not find is a problem. If not, its declared attributes serve. */
    default boolean requiresDatasets() {
        return true;
    }

    /** Lists the datasets of a database schema (empty for the default one), to suggest one for a name not found. */
    default List<String> datasets(String schema) {
        return List.of();
    }

    /**
     * Receives the schemas of the store's relations, once, before any statement.
     *
     * @return a message for each thing that is wrong with them
     */
    default List<String> start(List<Schema> schemas) {
        return List.of();
    }

    /** Prepares a query. ROM keeps the result for all queries of this shape; it must hold no connection. */
    <T> PreparedRead<T> prepare(Select select, RowMapping<T> mapping);

    /** Prepares a write. The mapping is for {@link Change#returning()}, and unused if that is empty. */
    <T> PreparedChange<T> prepare(Change change, RowMapping<T> mapping);

    /**
     * Runs several statements so that all or none take effect: in a transaction of its own, or under a savepoint of
     * the current one. A store without {@link Capability#TRANSACTIONS} just runs them.
     */
    default <T> T atomically(Supplier<T> work) {
        return work.get();
    }

    /** Returns the most keys of a width that {@code combine} should put in one {@link Term.Parameters}. */
    default int maxKeys(int width) {
        return 10_000;
    }

    /** Releases what the gateway opened for this container, and nothing that it was given. */
    @Override
    default void close() {}
}
