package dev.rom.tck.server;

import org.jspecify.annotations.Nullable;

/** A server that is either shared by a JVM's tests, or private to one test, which may then stop and restart it. */
public abstract sealed class Server implements AutoCloseable
        permits PostgresServer, MariaDbServer, RedisServer, ElasticsearchServer {
    private final @Nullable Lifecycle lifecycle;

    /** @param lifecycle null for a shared server */
    Server(@Nullable Lifecycle lifecycle) {
        this.lifecycle = lifecycle;
    }

    /**
     * Shuts the server down, dropping its connections. Its data stays for a {@link #restart}.
     *
     * @throws IllegalStateException if this is the shared server
     */
    public void stop() {
        privateLifecycle().stop();
    }

    /**
     * Stops the server if it is running, starts it on the same port with the same data, and waits until it answers.
     *
     * @throws IllegalStateException if this is the shared server, or is closed
     */
    public void restart() {
        privateLifecycle().restart();
    }

    /** Stops a private server and deletes its data. The shared server carries on until the JVM ends. */
    @Override
    public void close() {
        if (lifecycle != null) {
            lifecycle.close();
        }
    }

    boolean isRunning() {
        return lifecycle == null || lifecycle.isRunning();
    }

    private Lifecycle privateLifecycle() {
        if (lifecycle == null) {
            throw new IllegalStateException(
                    "Other tests use the shared server, so it cannot be stopped. Take a private one from start().");
        }
        return lifecycle;
    }
}
