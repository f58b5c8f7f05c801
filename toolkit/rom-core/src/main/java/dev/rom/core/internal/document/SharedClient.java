package dev.rom.core.internal.document;

import dev.rom.core.error.UsageException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A gateway's client, made at the first call and closed when the last of its users has let go.
 *
 * @param <C> the client
 */
public final class SharedClient<C> {
    private final ReentrantLock lock = new ReentrantLock();
    private final Supplier<C> opener;
    private final Consumer<C> closer;
    private volatile @Nullable C client;
    private int users;

    /** Takes how to make the client and how to close it. */
    public SharedClient(Supplier<C> opener, Consumer<C> closer) {
        this.opener = opener;
        this.closer = closer;
    }

    /** Adds a user, who closes the result. */
    public Lease lease() {
        lock.lock();
        try {
            users++;
            return new Lease();
        } finally {
            lock.unlock();
        }
    }

    /** One user's hold on the client. */
    public final class Lease implements AutoCloseable {
        private volatile boolean closed;

        private Lease() {}

        /** Returns the client. */
        public C get() {
            C known = client;
            if (known != null && !closed) {
                return known;
            }
            lock.lock();
            try {
                if (closed) {
                    throw new UsageException("The container is closed, so its relations can no longer be used.");
                }
                known = client;
                known = known != null ? known : opener.get();
                client = known;
                return known;
            } finally {
                lock.unlock();
            }
        }

        @Override
        public void close() {
            lock.lock();
            try {
                C known = client;
                boolean last = !closed && --users == 0;
                closed = true;
                if (last && known != null) {
                    client = null;
                    closer.accept(known);
                }
            } finally {
                lock.unlock();
            }
        }
    }
}
