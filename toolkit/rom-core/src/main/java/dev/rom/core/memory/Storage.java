package dev.rom.core.memory;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.Table;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The datasets of one gateway. */
final class Storage {
    private final Map<String, Table> descriptions = new HashMap<>();
    private final Map<String, Map<String, Supplier<?>>> defaults = new HashMap<>();
    private final Map<String, Heap> heaps = new ConcurrentHashMap<>();
    private final Locks locks;

    Storage(Map<String, MemoryDataset> datasets, Duration lockTimeout) {
        locks = new Locks(lockTimeout);
        datasets.forEach((name, dataset) -> {
            descriptions.put(name, dataset.describe(new DatasetName("", name)));
            defaults.put(name, dataset.defaults());
        });
    }

    Locks locks() {
        return locks;
    }

    Optional<Table> description(DatasetName dataset) {
        return Optional.ofNullable(descriptions.get(key(dataset)));
    }

    Heap heap(Schema schema) {
        return heaps.computeIfAbsent(key(schema.dataset()), name -> new Heap(defaults.getOrDefault(name, Map.of())));
    }

    /** Learns the columns and keys of a container's relations. */
    void start(List<Schema> schemas) {
        locks.run(null, "the in-memory gateway", false, work -> {
            schemas.forEach(schema -> heap(schema).learn(schema));
            return true;
        });
    }

    void clear(@Nullable Work current) {
        if (current != null) {
            throw new UsageException(
                    "An in-memory gateway cannot be cleared inside a transaction. Delete the rows instead.");
        }
        locks.run(null, "the in-memory gateway", true, work -> {
            locks.requireAlone(work);
            heaps.values().forEach(Heap::clear);
            return true;
        });
    }

    private static String key(DatasetName dataset) {
        return Names.snakeCase(dataset.toString());
    }
}
