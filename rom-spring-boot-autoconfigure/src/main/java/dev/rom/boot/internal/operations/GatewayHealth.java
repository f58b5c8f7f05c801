package dev.rom.boot.internal.operations;

import dev.rom.boot.GatewayKind;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.core.Container;
import dev.rom.core.gateway.Gateway;
import dev.rom.sql.internal.error.Redaction;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.health.contributor.CompositeHealthContributor;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthContributor;
import org.springframework.boot.health.contributor.HealthIndicator;

/** Asks one gateway's store whether it is alive. */
public final class GatewayHealth implements HealthIndicator {
    private final String name;
    private final Gateway gateway;
    private final @Nullable GatewayKind kind;

    private GatewayHealth(String name, Gateway gateway, @Nullable GatewayKind kind) {
        this.name = name;
        this.gateway = gateway;
        this.kind = kind;
    }

    public static HealthContributor ofAll(Container container, ConfiguredGateways gateways) {
        Map<String, HealthContributor> all = new LinkedHashMap<>();
        container
                .gateways()
                .forEach((name, gateway) -> all.put(
                        name,
                        new GatewayHealth(
                                name,
                                gateway,
                                gateways.kindOfAdapter(gateway.adapter())
                                        .filter(kind -> kind.gatewayType().isInstance(gateway))
                                        .orElse(null))));
        return CompositeHealthContributor.fromMap(all);
    }

    @Override
    public Health health() {
        Health.Builder health = Health.unknown().withDetail("adapter", gateway.adapter());
        if (kind == null) {
            return health.build();
        }
        try {
            return health.withDetails(kind.probe(gateway)).up().build();
        } catch (Exception failure) {
            if (failure instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            Throwable safe = Redaction.withoutPasswords(failure);
            LogFactory.getLog(GatewayHealth.class).warn("The health check of gateway '" + name + "' failed.", safe);
            return health.down()
                    .withDetail("error", failure.getClass().getName() + ": " + safe.getMessage())
                    .build();
        }
    }
}
