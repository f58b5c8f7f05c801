package dev.rom.redis.internal;

import io.lettuce.core.RedisException;
import io.lettuce.core.event.DefaultEventPublisherOptions;
import io.lettuce.core.protocol.CommandHandler;
import io.lettuce.core.protocol.CommandType;
import io.lettuce.core.protocol.ProtocolKeyword;
import io.lettuce.core.protocol.RedisCommand;
import io.lettuce.core.resource.ClientResources;
import io.lettuce.core.resource.NettyCustomizer;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches a client's channels for two failures that Lettuce keeps to itself. */
final class Channels implements NettyCustomizer, AutoCloseable {
    private static final Set<ProtocolKeyword> LOGINS = Set.of(CommandType.HELLO, CommandType.AUTH, CommandType.PING);

    final ClientResources resources;
    private final NettyCustomizer callers;
    private volatile @Nullable List<RedisCommand<?, ?, ?>> logins;

    /** Takes the caller's resources, whose threads are then shared and never shut down. */
    Channels(@Nullable ClientResources given) {
        this.callers = given == null ? new NettyCustomizer() {} : given.nettyCustomizer();
        ClientResources.Builder builder = given == null
                ? ClientResources.builder()
                // A copy owns whatever it is not handed again.
                : given.mutate()
                        .eventLoopGroupProvider(given.eventLoopGroupProvider())
                        .eventExecutorGroup(given.eventExecutorGroup())
                        .timer(given.timer())
                        .commandLatencyRecorder(given.commandLatencyRecorder())
                        .commandLatencyPublisherOptions(DefaultEventPublisherOptions.disabled());
        this.resources = builder.nettyCustomizer(this).build();
    }

    /**
     * Connects, one caller at a time, and fails with a server's denial if there was one. Lettuce closes a channel whose
     * login is denied, and reports only the closing if that wins a race. For a cluster it buries the reason in a report.
     */
    <T> T connect(Supplier<T> attempt) {
        List<RedisCommand<?, ?, ?>> sent = new CopyOnWriteArrayList<>();
        logins = sent;
        try {
            return attempt.get();
        } catch (RedisException failure) {
            throw sent.stream()
                    .map(login -> login.getOutput().getError())
                    .filter(Channels::isDenial)
                    .findFirst()
                    .map(RedisException::new)
                    .orElse(failure);
        } finally {
            logins = null;
        }
    }

    static boolean isDenial(@Nullable String reason) {
        return reason != null && Stream.of("NOAUTH", "WRONGPASS", "NOPERM").anyMatch(reason::startsWith);
    }

    @Override
    public void afterBootstrapInitialized(Bootstrap bootstrap) {
        callers.afterBootstrapInitialized(bootstrap);
    }

    @Override
    public void afterChannelInitialized(Channel channel) {
        ChannelHandlerContext commands = channel.pipeline().context(CommandHandler.class);
        channel.pipeline().addBefore(commands.name(), null, new Watch((CommandHandler) commands.handler()));
        callers.afterChannelInitialized(channel);
    }

    @Override
    public void close() {
        resources.shutdown(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    private final class Watch extends ChannelDuplexHandler {
        private final CommandHandler commands;

        Watch(CommandHandler commands) {
            this.commands = commands;
        }

        @Override
        public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception {
            List<RedisCommand<?, ?, ?>> sent = logins;
            if (sent != null
                    && message instanceof RedisCommand<?, ?, ?> command
                    && LOGINS.contains(command.getType())) {
                sent.add(command);
            }
            super.write(context, message, promise);
        }

        /**
         * Fails the commands that have no answer. A cluster client would keep them until their time is up, and send
         * them again if their node left the cluster meanwhile.
         */
        @Override
        public void channelInactive(ChannelHandlerContext context) throws Exception {
            for (RedisCommand<?, ?, ?> command : List.copyOf(commands.getStack())) {
                command.completeExceptionally(new RedisException("The connection was closed."));
            }
            super.channelInactive(context);
        }
    }
}
