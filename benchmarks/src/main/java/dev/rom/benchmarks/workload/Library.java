package dev.rom.benchmarks.workload;

import java.util.List;

/**
 * The work that is timed. A library returns whatever it naturally maps rows to: records, entities or rows of its own.
 * Each call takes a connection from the pool, builds its query and gives the connection back.
 */
public interface Library extends AutoCloseable {

    Object byKey(long id);

    /** The first 20 active items after a key that have at least the quantity, by key. */
    List<?> view(long after, boolean active, int quantity);

    /** The items with keys in the range, by key. */
    List<?> records(long first, long last);

    /** As {@link #records}, in the library's untyped rows. */
    List<?> untyped(long first, long last);

    /** The users with keys in the range, with their posts and comments, all by key. */
    List<?> nested(long first, long last);

    Object create(NewItem item);

    /** Inserts all items or none. */
    void insertAll(List<NewItem> items);

    /** Inserts all items or none, and returns them with their keys. */
    List<?> createAll(List<NewItem> items);

    default boolean hasUntypedRows() {
        return true;
    }

    /** Runs other queries into other types, so that the compiler does not see the timed ones alone. */
    default void mix(long id) {}

    @Override
    default void close() {}
}
