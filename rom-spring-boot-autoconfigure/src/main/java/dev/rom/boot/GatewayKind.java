package dev.rom.boot;

import dev.rom.core.gateway.Gateway;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Builds the gateways of one adapter from {@code rom.gateways.*}. Implementations are listed under this interface's
 * name in {@code META-INF/spring.factories}, and must load even when their {@link #requirements()} are missing.
 */
public interface GatewayKind {
    /** Returns the value of the {@code adapter} key, which is also the gateways' {@link Gateway#adapter()}. */
    String adapter();

    /** Returns the beginnings of the URLs that choose this kind when no adapter is named, such as {@code jdbc:}. */
    default List<String> urlPrefixes() {
        return List.of();
    }

    /** Returns the keys directly under a gateway that this kind reads, in kebab case. Any other stops start-up. */
    Set<String> keys();

    /** Returns the names of the classes that this kind needs, each with the {@code group:artifact} that has it. */
    default Map<String, String> requirements() {
        return Map.of();
    }

    /** Returns the class by which the gateways are injected. */
    Class<? extends Gateway> gatewayType();

    /** Tells whether the gateways have a transaction manager, which then becomes a bean. */
    default boolean transactional() {
        return false;
    }

    /** Builds a gateway. If it is {@link AutoCloseable}, it is closed with the application context. */
    Gateway create(GatewayDefinition definition);

    /**
     * Asks a gateway's store whether it is alive, for the health indicator.
     *
     * @return details to show, with no secret in them
     * @throws Exception if the store does not answer
     */
    Map<String, Object> probe(Gateway gateway) throws Exception;
}
