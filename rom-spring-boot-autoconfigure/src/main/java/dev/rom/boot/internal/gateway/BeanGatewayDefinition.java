package dev.rom.boot.internal.gateway;

import dev.rom.boot.GatewayDefinition;
import dev.rom.boot.GatewayProperties;
import java.util.Optional;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.service.connection.ConnectionDetails;

/** One gateway's settings in an application context. */
public record BeanGatewayDefinition(String name, ConfiguredGateways gateways, ConfigurableListableBeanFactory beans)
        implements GatewayDefinition {
    @Override
    public GatewayProperties properties() {
        return gateways.properties(name);
    }

    /** Spring Boot also wraps its own properties as connection details, and those must not outrank a gateway's URL. */
    public static boolean isFromProperties(ConnectionDetails details) {
        return details.getClass().getName().matches("org\\.springframework\\.boot\\..*[.$]Properties\\w+");
    }

    @Override
    public <D extends ConnectionDetails> Optional<D> connectionDetails(Class<D> type) {
        return gateways.isDefaultOfKind(name)
                ? Optional.ofNullable(beans.getBeanProvider(type).getIfUnique())
                        .filter(details -> properties().getUrl() == null || !isFromProperties(details))
                : Optional.empty();
    }
}
