package dev.rom.redis;

import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.tck.harness.Backend;
import dev.rom.tck.server.RedisServer;
import io.lettuce.core.RedisClient;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.resource.ClientResources;
import io.lettuce.core.resource.DefaultClientResources;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;

/** A namespace of its own on the shared server. */
final class RedisBackend implements Backend {
    /** One set of threads for all tests, since starting and ending them takes longer than most tests. */
    static final ClientResources RESOURCES = DefaultClientResources.create();

    /** A plain connection that shows each byte as one character. */
    static final RedisCommands<String, String> RAW = RedisClient.create(
                    RESOURCES, RedisServer.shared().url())
            .connect(new StringCodec(StandardCharsets.ISO_8859_1))
            .sync();

    final String namespace = "test-" + UUID.randomUUID();
    private final RedisGateway gateway;

    RedisBackend() {
        this(RedisGateway.builder(RedisServer.shared().url()));
    }

    RedisBackend(RedisGateway.Builder builder) {
        gateway = builder.namespace(namespace).resources(RESOURCES).build();
    }

    @Override
    public RedisGateway gateway() {
        return gateway;
    }

    Container container(Class<?>... relations) {
        return Rom.container(config -> config.gateway("default", gateway).register(relations));
    }

    List<String> keys() {
        return RAW.keys(namespace + ":*").stream().sorted().toList();
    }

    @Override
    public void close() {
        keys().forEach(RAW::del);
    }
}
