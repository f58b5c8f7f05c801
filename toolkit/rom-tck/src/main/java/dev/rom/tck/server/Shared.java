package dev.rom.tck.server;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one server of a kind that a JVM's tests share. A failed start fails every later test at once. */
final class Shared<T> {
    private final String variable;
    private final Function<String, T> connect;
    private final Supplier<T> start;
    private @Nullable T server;
    private @Nullable RuntimeException failure;

    /**
     * @param variable the environment variable that may hold the URL of a running server
     * @param connect makes the server from that URL
     * @param start starts one otherwise
     */
    Shared(String variable, Function<String, T> connect, Supplier<T> start) {
        this.variable = variable;
        this.connect = connect;
        this.start = start;
    }

    synchronized T get() {
        if (server == null && failure == null) {
            String url = System.getenv(variable);
            try {
                server = url == null || url.isBlank() ? start.get() : connect.apply(url.strip());
            } catch (RuntimeException e) {
                failure = e;
            }
        }
        if (server == null) {
            throw new IllegalStateException(
                    "The shared server is not available. " + variable + " can name a running one.", failure);
        }
        return server;
    }
}
