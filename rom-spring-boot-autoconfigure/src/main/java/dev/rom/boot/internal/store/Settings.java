package dev.rom.boot.internal.store;

import dev.rom.boot.GatewayDefinition;
import dev.rom.core.error.SetupException;
import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.util.ClassUtils;

/** Reads the settings that both kinds have. */
final class Settings {
    private Settings() {}

    /** Returns the URLs. A comma separates two only before a scheme, since a password may have one too. */
    static List<String> urls(GatewayDefinition definition) {
        String url = definition.properties().getUrl();
        if (url == null || url.isBlank()) {
            throw new UsageException("It has no URL. Set 'rom.gateways." + definition.name() + ".url'.");
        }
        return List.of(url.strip().split("\\s*,\\s*(?=[a-z-]+://)", -1));
    }

    static Optional<SslBundle> sslBundle(GatewayDefinition definition) {
        return Optional.ofNullable(definition.properties().getSslBundle())
                .map(name -> definition.beans().getBean(SslBundles.class).getBundle(name));
    }

    /** Tells whether one of Spring Boot's modules is there, without loading anything that needs it. */
    static boolean has(String type) {
        return ClassUtils.isPresent(type, Settings.class.getClassLoader());
    }

    /** Adds the gateway's name to what its builder refuses. */
    static Gateway naming(GatewayDefinition definition, Supplier<Gateway> build) {
        try {
            return build.get();
        } catch (UsageException wrong) {
            throw new SetupException(
                    "Gateway '" + definition.name() + "' cannot be built. " + wrong.getMessage(), null);
        }
    }
}
