package dev.rom.core.gateway;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.spi.Store;
import dev.rom.core.spi.StoreContext;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.PlatformTransactionManager;

/** The way to one store. Thread-safe. A transaction covers this gateway only: nothing is atomic across gateways. */
public interface Gateway {
    /** Returns the adapter's name, such as {@code sql} or {@code redis}. */
    String adapter();

    /** Called by each container that uses the gateway, while it is built. The container closes the result. */
    Store open(StoreContext context);

    /** Returns the manager of this gateway's transactions, if it has any. */
    default Optional<PlatformTransactionManager> transactionManager() {
        return Optional.empty();
    }

    /**
     * Runs work in the current transaction, or else in a new one. Anything thrown rolls it back and is passed on.
     *
     * @throws UnsupportedCapabilityException if the store has no transactions
     */
    default <T extends @Nullable Object> T transaction(Supplier<T> work) {
        return transaction(TransactionOptions.defaults(), transaction -> work.get());
    }

    /** As {@link #transaction(Supplier)}, for work without a result. */
    default void transaction(Runnable work) {
        transaction(TransactionOptions.defaults(), transaction -> {
            work.run();
            return true;
        });
    }

    /** As {@link #transaction(Supplier)}, with options and a handle on the transaction. */
    default <T extends @Nullable Object> T transaction(TransactionOptions options, Function<Transaction, T> work) {
        PlatformTransactionManager manager = transactionManager()
                .orElseThrow(() -> new UnsupportedCapabilityException("The " + adapter()
                        + " adapter lacks the capability TRANSACTIONS. Make the calls without a transaction."));
        return Transaction.run(manager, options, work);
    }
}
