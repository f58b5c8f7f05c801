package dev.rom.boot.internal.store;

import dev.rom.boot.GatewayDefinition;
import dev.rom.boot.GatewayKind;
import dev.rom.core.gateway.Gateway;
import dev.rom.redis.RedisGateway;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The kind of Redis gateways. It loads without the adapter, so all that needs that is in {@link RedisGateways}. */
public final class RedisKind implements GatewayKind {
    @Override
    public String adapter() {
        return "redis";
    }

    @Override
    public List<String> urlPrefixes() {
        return List.of("redis:", "rediss:", "redis-sentinel:", "rediss-sentinel:");
    }

    @Override
    public Set<String> keys() {
        return Set.of(
                "url", "username", "password", "timeout", "connect-timeout", "namespace", "ssl-bundle", "cluster");
    }

    @Override
    public Map<String, String> requirements() {
        return Map.of("dev.rom.redis.RedisGateway", "dev.rom:rom-redis");
    }

    @Override
    public Class<? extends Gateway> gatewayType() {
        return RedisGateway.class;
    }

    @Override
    public Gateway create(GatewayDefinition definition) {
        return Settings.naming(definition, () -> RedisGateways.create(definition));
    }

    @Override
    public Map<String, Object> probe(Gateway gateway) {
        if (gateway instanceof RedisGateway redis) {
            redis.ping();
        }
        return Map.of();
    }
}
