package dev.rom.tck.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import redis.embedded.core.ExecutableProvider;

/** Redis 6.2, with no modules and no password. Tests keep apart on the shared one by their key prefixes. */
public final class RedisServer extends Server {
    /** A rule that never fires in a test, but makes Redis save its data when it is stopped. */
    private static final List<String> SETTINGS = List.of("--save", "86400", "1");

    private static final Shared<RedisServer> SHARED = new Shared<>(
            "ROM_TEST_REDIS_URL", url -> new RedisServer(url, null), () -> new RedisServer(start().url, null));

    private final String url;

    private RedisServer(String url, @Nullable Lifecycle lifecycle) {
        super(lifecycle);
        this.url = url;
    }

    /**
     * Returns the server that this JVM's tests share: the one in {@code ROM_TEST_REDIS_URL}, or else one started at the
     * first call.
     */
    public static RedisServer shared() {
        return SHARED.get();
    }

    /** Starts a private server, which the caller closes. */
    public static RedisServer start() {
        int port = Loopback.freePort();
        Runner runner = Docker.answers()
                ? new ContainerRunner("redis:6.2", port, 6379, Map.of(), SETTINGS)
                : binary(port, SETTINGS);
        return new RedisServer(url(port), launch(runner, port));
    }

    /** Returns the server's URL: {@code redis://HOST:PORT}. */
    public String url() {
        return url;
    }

    static String url(int port) {
        return "redis://" + Loopback.HOST + ":" + port;
    }

    static Lifecycle launch(Runner runner, int port) {
        return Lifecycle.start("Redis", runner, () -> Resp.call(port, "PING"));
    }

    static Runner binary(int port, List<String> settings) {
        try {
            String executable =
                    ExecutableProvider.newJarResourceProvider().get().getAbsolutePath();
            List<String> command =
                    new ArrayList<>(List.of(executable, "--bind", Loopback.HOST, "--port", Integer.toString(port)));
            command.addAll(settings);
            return new ProcessRunner(Directories.temporary("redis"), command);
        } catch (IOException e) {
            throw new UncheckedIOException("Could not unpack Redis", e);
        }
    }
}
