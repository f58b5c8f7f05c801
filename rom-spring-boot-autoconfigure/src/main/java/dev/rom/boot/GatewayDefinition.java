package dev.rom.boot;

import java.util.Optional;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.service.connection.ConnectionDetails;

/** What a {@link GatewayKind} builds one gateway from. */
public interface GatewayDefinition {
    /** Returns the gateway's name. */
    String name();

    /** Returns what is set under {@code rom.gateways.NAME}. */
    GatewayProperties properties();

    /** Returns the application's beans. */
    ListableBeanFactory beans();

    /**
     * Returns Spring Boot's connection details of a type, which come before the properties. Only the default gateway
     * of a kind gets them: the one named {@code default}, or else the first that is configured.
     */
    <D extends ConnectionDetails> Optional<D> connectionDetails(Class<D> type);
}
