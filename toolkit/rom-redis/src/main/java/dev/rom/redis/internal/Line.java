package dev.rom.redis.internal;

import io.lettuce.core.api.StatefulConnection;
import io.lettuce.core.cluster.api.sync.RedisClusterCommands;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** A connection that, once it is given up, takes no new call and closes when the calls that are on it have ended. */
final class Line {
    final RedisClusterCommands<byte[], byte[]> commands;
    private final StatefulConnection<byte[], byte[]> connection;
    private final AtomicBoolean retired = new AtomicBoolean();

    /** The running calls, and one more until the line is retired. */
    private final AtomicInteger holders = new AtomicInteger(1);

    Line(StatefulConnection<byte[], byte[]> connection, RedisClusterCommands<byte[], byte[]> commands) {
        this.connection = connection;
        this.commands = commands;
    }

    /** Begins a call if the line is still good. The caller then ends it with {@link #leave()}. */
    boolean enter() {
        if (!connection.isOpen()) {
            retire();
        }
        return !retired.get() && holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // this may run on one of Lettuce's threads, which must not wait
    void leave() {
        if (holders.decrementAndGet() == 0) {
            connection.closeAsync();
        }
    }

    void retire() {
        if (retired.compareAndSet(false, true)) {
            leave();
        }
    }
}
