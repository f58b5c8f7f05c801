package dev.rom.benchmarks.document;

import dev.rom.benchmarks.workload.Item;
import java.util.List;

/** Items in a store without SQL, under a name of their own. Closing it removes them. */
public interface Shelf extends AutoCloseable {

    Item byKey(long id);

    /** The items with keys in the range, by key. */
    List<Item> records(long first, long last);

    /** Stores items with the keys from 1 to their number. The next read finds them. */
    void insertAll(List<Item> items);

    void empty();

    @Override
    void close();
}
