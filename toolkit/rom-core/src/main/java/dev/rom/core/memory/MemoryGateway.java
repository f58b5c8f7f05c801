package dev.rom.core.memory;

import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.spi.Store;
import dev.rom.core.spi.StoreContext;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.transaction.PlatformTransactionManager;

/**
 * A store in memory, for unit tests. It answers queries as a SQL database would, enforces unique keys and required
 * attributes, and has transactions. It runs no SQL text and knows no foreign keys. Thread-safe.
 *
 * <p>A dataset has the attributes that its relations declare, and the columns that {@link Builder#dataset} adds. The
 * rows belong to the gateway, so containers that share it share them.
 */
public final class MemoryGateway implements Gateway {
    private final Storage storage;
    private final MemoryTransactionManager transactions;

    private MemoryGateway(Builder builder) {
        storage = new Storage(builder.datasets, builder.lockTimeout);
        transactions = new MemoryTransactionManager(storage.locks());
    }

    /** Returns an empty gateway, whose datasets have the attributes that their relations declare. */
    public static MemoryGateway create() {
        return builder().build();
    }

    /** Begins a gateway that is told more about its datasets than their relations declare. */
    public static Builder builder() {
        return new Builder();
    }

    /** Deletes all rows and starts generated keys at 1 again, once other threads' transactions have ended. */
    public void clear() {
        storage.clear(transactions.current());
    }

    @Override
    public String adapter() {
        return "memory";
    }

    @Override
    public Store open(StoreContext context) {
        return new MemoryStore(storage, transactions, context);
    }

    @Override
    public Optional<PlatformTransactionManager> transactionManager() {
        return Optional.of(transactions);
    }

    @Override
    public String toString() {
        return "MemoryGateway";
    }

    /** Collects the settings of a gateway. */
    public static final class Builder {
        private final Map<String, MemoryDataset> datasets = new LinkedHashMap<>();
        private Duration lockTimeout = Duration.ofSeconds(10);

        private Builder() {}

        /**
         * Tells the gateway what a migration would tell a database: the columns, defaults and keys of a dataset that
         * its relations leave to inference.
         *
         * @param name the dataset's name, as {@code schema.name} if its relation names a schema
         */
        public Builder dataset(String name, Consumer<MemoryDataset> describe) {
            describe.accept(datasets.computeIfAbsent(Names.snakeCase(name), unseen -> new MemoryDataset()));
            return this;
        }

        /** Sets how long a statement waits for a row that another transaction holds. By default ten seconds. */
        public Builder lockTimeout(Duration timeout) {
            if (timeout.isNegative()) {
                throw new UsageException("A lock timeout cannot be negative, but it is " + timeout + ".");
            }
            lockTimeout = timeout;
            return this;
        }

        /** Returns a new, empty gateway. */
        public MemoryGateway build() {
            return new MemoryGateway(this);
        }
    }
}
