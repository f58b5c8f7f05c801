package dev.rom.boot.internal.gateway;

import dev.rom.boot.GatewayDefinition;
import dev.rom.boot.GatewayKind;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.memory.MemoryGateway;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Builds in-memory gateways. */
public final class MemoryKind implements GatewayKind {
    @Override
    public String adapter() {
        return "memory";
    }

    @Override
    public Set<String> keys() {
        return Set.of("timeout");
    }

    @Override
    public Class<MemoryGateway> gatewayType() {
        return MemoryGateway.class;
    }

    @Override
    public boolean transactional() {
        return true;
    }

    @Override
    public Gateway create(GatewayDefinition definition) {
        MemoryGateway.Builder builder = MemoryGateway.builder();
        Optional.ofNullable(definition.properties().getTimeout()).ifPresent(builder::lockTimeout);
        return builder.build();
    }

    @Override
    public Map<String, Object> probe(Gateway gateway) {
        return Map.of();
    }
}
