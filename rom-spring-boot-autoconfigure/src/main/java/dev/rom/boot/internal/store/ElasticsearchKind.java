package dev.rom.boot.internal.store;

import dev.rom.boot.GatewayDefinition;
import dev.rom.boot.GatewayKind;
import dev.rom.core.gateway.Gateway;
import dev.rom.elasticsearch.ElasticsearchGateway;
import java.util.Map;
import java.util.Set;
import org.springframework.dao.DataAccessResourceFailureException;

/** The kind of Elasticsearch gateways. It loads without the adapter, so the rest is in {@link ElasticsearchGateways}. */
public final class ElasticsearchKind implements GatewayKind {
    @Override
    public String adapter() {
        return "elasticsearch";
    }

    @Override
    public Set<String> keys() {
        return Set.of(
                "url",
                "username",
                "password",
                "api-key",
                "timeout",
                "connect-timeout",
                "keep-alive",
                "namespace",
                "refresh",
                "ssl-bundle");
    }

    @Override
    public Map<String, String> requirements() {
        return Map.of("dev.rom.elasticsearch.ElasticsearchGateway", "dev.rom:rom-elasticsearch");
    }

    @Override
    public Class<? extends Gateway> gatewayType() {
        return ElasticsearchGateway.class;
    }

    @Override
    public Gateway create(GatewayDefinition definition) {
        return Settings.naming(definition, () -> ElasticsearchGateways.create(definition));
    }

    @Override
    public Map<String, Object> probe(Gateway gateway) {
        String health = gateway instanceof ElasticsearchGateway cluster ? cluster.health() : "unknown";
        if (health.equals("red")) {
            throw new DataAccessResourceFailureException(
                    "The cluster's health is red: some of its data cannot be reached.");
        }
        return Map.of("cluster", health);
    }
}
