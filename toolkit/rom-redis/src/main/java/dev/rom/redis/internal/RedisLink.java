package dev.rom.redis.internal;

import io.lettuce.core.AbstractRedisClient;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisChannelHandler;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisCommandExecutionException;
import io.lettuce.core.RedisCommandInterruptedException;
import io.lettuce.core.RedisCommandTimeoutException;
import io.lettuce.core.RedisConnectionStateListener;
import io.lettuce.core.RedisException;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.cluster.ClusterClientOptions;
import io.lettuce.core.cluster.RedisClusterClient;
import io.lettuce.core.cluster.api.StatefulRedisClusterConnection;
import io.lettuce.core.cluster.api.sync.RedisClusterCommands;
import io.lettuce.core.codec.ByteArrayCodec;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.dao.TransientDataAccessResourceException;

/**
 * The one connection that all threads share. Lettuce's own reconnection would send unanswered commands again, so it is
 * off: a lost connection fails the calls that were on it, and the next call makes a new one.
 */
public final class RedisLink implements AutoCloseable {
    private final ReentrantLock lock = new ReentrantLock();
    private final Endpoint endpoint;
    private final Channels channels;
    private final AbstractRedisClient client;
    private volatile @Nullable Line line;

    /** Makes the client, without connecting. */
    public RedisLink(Endpoint endpoint) {
        this.endpoint = endpoint;
        ClientOptions.Builder options = ClientOptions.builder()
                .socketOptions(SocketOptions.builder()
                        .connectTimeout(endpoint.connectTimeout())
                        .keepAlive(true)
                        .build());
        endpoint.options().accept(options);
        // A cluster client connects to a node at the first command for it, and must accept that command meanwhile.
        options.autoReconnect(false)
                .disconnectedBehavior(
                        endpoint.cluster()
                                ? ClientOptions.DisconnectedBehavior.ACCEPT_COMMANDS
                                : ClientOptions.DisconnectedBehavior.REJECT_COMMANDS);
        channels = new Channels(endpoint.resources());
        if (endpoint.cluster()) {
            RedisClusterClient cluster = RedisClusterClient.create(channels.resources, endpoint.nodes());
            cluster.setOptions(ClusterClientOptions.builder(options.build()).build());
            cluster.addListener(new RedisConnectionStateListener() {
                @Override
                public void onRedisDisconnected(RedisChannelHandler<?, ?> node) {
                    Line known = line;
                    if (known != null && !node.isClosed()) {
                        known.retire();
                    }
                }
            });
            client = cluster;
        } else {
            RedisClient single =
                    RedisClient.create(channels.resources, endpoint.nodes().get(0));
            single.setOptions(options.build());
            client = single;
        }
    }

    /**
     * Runs commands, and translates their failure.
     *
     * @param subject what they are for, in a message
     * @param writes whether it matters that they may have run although they failed
     */
    public <T> T call(Object subject, boolean writes, Function<RedisClusterCommands<byte[], byte[]>, T> work) {
        Line used = line;
        if (used == null || !used.enter()) {
            used = connect(subject);
        }
        try {
            return work.apply(used.commands);
        } catch (RedisCommandExecutionException refusal) {
            throw refused(subject, refusal, used);
        } catch (RedisException | CancellationException failure) {
            String outcome = writes ? " The write may or may not have happened, and was not sent again." : "";
            if (failure instanceof RedisCommandInterruptedException) {
                throw new DataAccessResourceFailureException(
                        "The thread was interrupted while it waited for " + place(subject) + "." + outcome, failure);
            }
            used.retire();
            throw failure instanceof RedisCommandTimeoutException
                    ? new QueryTimeoutException(
                            "No answer came within " + endpoint.timeout().toMillis() + " ms from " + place(subject)
                                    + "." + outcome,
                            failure)
                    : new DataAccessResourceFailureException(
                            "Lost the connection to " + place(subject) + "." + outcome, failure);
        } finally {
            used.leave();
        }
    }

    @Override
    public void close() {
        try (channels) {
            client.shutdown(0, 2, TimeUnit.SECONDS);
        }
    }

    private Line connect(Object subject) {
        try {
            // Threads that queue behind an attempt to connect must not each wait for all those before them.
            if (!lock.tryLock(endpoint.connectTimeout().plus(endpoint.timeout()).toMillis(), TimeUnit.MILLISECONDS)) {
                throw new DataAccessResourceFailureException(
                        "Could not connect in time to " + place(subject) + ". Nothing was sent.");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new DataAccessResourceFailureException(
                    "The thread was interrupted before it connected to " + place(subject) + ".", interrupted);
        }
        try {
            Line known = line;
            if (known == null || !known.enter()) {
                known = channels.connect(this::open);
                if (!known.enter()) {
                    throw new RedisException("The server closed the new connection.");
                }
                line = known;
            }
            return known;
        } catch (RedisException failure) {
            String reason = String.valueOf(
                    NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
            throw Channels.isDenial(reason)
                    ? denied(subject, failure)
                    : new DataAccessResourceFailureException(
                            "Could not connect to " + place(subject) + ". Nothing was sent.", failure);
        } finally {
            lock.unlock();
        }
    }

    private Line open() {
        if (client instanceof RedisClusterClient cluster) {
            cluster.refreshPartitions(); // a replica may have taken over
            StatefulRedisClusterConnection<byte[], byte[]> connection = cluster.connect(ByteArrayCodec.INSTANCE);
            return new Line(connection, connection.sync());
        }
        StatefulRedisConnection<byte[], byte[]> connection = ((RedisClient) client).connect(ByteArrayCodec.INSTANCE);
        return new Line(connection, connection.sync());
    }

    private DataAccessException refused(Object subject, RedisCommandExecutionException refusal, Line used) {
        String reason = String.valueOf(refusal.getMessage());
        String message = "The request was refused by " + place(subject) + ": " + reason;
        if (Channels.isDenial(reason)) {
            return denied(subject, refusal);
        } else if (reason.startsWith("MOVED") && !endpoint.cluster()) {
            return new InvalidDataAccessResourceUsageException(
                    message + ". That server is part of a cluster: set 'cluster' on the gateway.", refusal);
        } else if (reason.contains("READONLY")) {
            used.retire(); // after a failover, a new connection finds the new primary
            return new TransientDataAccessResourceException(message, refusal);
        } else if (Stream.of("LOADING", "BUSY", "TRYAGAIN", "CLUSTERDOWN", "MASTERDOWN", "MOVED", "ASK")
                .anyMatch(reason::startsWith)) {
            return new TransientDataAccessResourceException(message, refusal);
        }
        return reason.contains("OOM ") || reason.contains("MISCONF")
                ? new DataAccessResourceFailureException(message, refusal)
                : new InvalidDataAccessResourceUsageException(message, refusal);
    }

    private DataAccessException denied(Object subject, RedisException cause) {
        return new PermissionDeniedDataAccessException(
                "Access was denied by " + place(subject)
                        + ". Check the gateway's user name and password, and that user's rights.",
                cause);
    }

    private String place(Object subject) {
        return "Redis at " + endpoint + " for " + subject;
    }
}
