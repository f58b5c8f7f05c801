package dev.rom.boot.internal.store;

import dev.rom.boot.GatewayDefinition;
import dev.rom.boot.GatewayProperties;
import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import dev.rom.redis.RedisGateway;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SslOptions;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.data.redis.autoconfigure.DataRedisConnectionDetails;
import org.springframework.boot.ssl.SslBundle;

/** Builds a Redis gateway from connection details, or else from its properties. */
final class RedisGateways {
    private RedisGateways() {}

    static Gateway create(GatewayDefinition definition) {
        GatewayProperties properties = definition.properties();
        Optional<RedisGateway.Builder> detailed =
                Settings.has("org.springframework.boot.data.redis.autoconfigure.DataRedisConnectionDetails")
                        ? Details.of(definition)
                        : Optional.empty();
        RedisGateway.Builder builder = detailed.orElseGet(() -> fromProperties(definition));
        Optional.ofNullable(properties.getNamespace()).ifPresent(builder::namespace);
        Optional.ofNullable(properties.getTimeout()).ifPresent(builder::timeout);
        Optional.ofNullable(properties.getConnectTimeout()).ifPresent(builder::connectTimeout);
        return builder.build();
    }

    private static RedisGateway.Builder fromProperties(GatewayDefinition definition) {
        GatewayProperties properties = definition.properties();
        List<String> urls = Settings.urls(definition);
        RedisGateway.Builder builder =
                RedisGateway.builder(urls.get(0), urls.stream().skip(1).toArray(String[]::new));
        if (Objects.equals(properties.getCluster(), true)) {
            builder.cluster();
        }
        if (properties.getSslBundle() != null && !urls.stream().allMatch(url -> url.startsWith("rediss"))) {
            throw new UsageException("It has an SSL bundle, but a URL without TLS. Begin that with rediss://.");
        }
        Settings.sslBundle(definition).ifPresent(bundle -> secure(builder, bundle));
        return login(builder, properties.getUsername(), properties.getPassword());
    }

    private static RedisGateway.Builder login(
            RedisGateway.Builder builder, @Nullable String username, @Nullable String password) {
        return username == null && password == null
                ? builder
                : builder.credentials(username, Objects.requireNonNullElse(password, ""));
    }

    private static void secure(RedisGateway.Builder builder, SslBundle bundle) {
        SslOptions.Builder ssl = SslOptions.builder()
                .keyManager(bundle.getManagers().getKeyManagerFactory())
                .trustManager(bundle.getManagers().getTrustManagerFactory());
        Optional.ofNullable(bundle.getOptions().getCiphers()).ifPresent(ssl::cipherSuites);
        Optional.ofNullable(bundle.getOptions().getEnabledProtocols()).ifPresent(ssl::protocols);
        builder.clientOptions(options -> options.sslOptions(ssl.build()));
    }

    /** Loaded only if Spring Boot's Redis module is there. */
    private static final class Details {
        static Optional<RedisGateway.Builder> of(GatewayDefinition definition) {
            return definition
                    .connectionDetails(DataRedisConnectionDetails.class)
                    .map(details -> {
                        RedisGateway.Builder builder = RedisGateway.builder(addresses(details).stream()
                                .map(address -> address.withSsl(details.getSslBundle() != null)
                                        .build())
                                .toList());
                        if (details.getSentinel() == null && details.getCluster() != null) {
                            builder.cluster();
                        }
                        Optional.ofNullable(details.getSslBundle()).ifPresent(bundle -> secure(builder, bundle));
                        return login(builder, details.getUsername(), details.getPassword());
                    });
        }

        private static List<RedisURI.Builder> addresses(DataRedisConnectionDetails details) {
            DataRedisConnectionDetails.Sentinel sentinel = details.getSentinel();
            DataRedisConnectionDetails.Cluster cluster = details.getCluster();
            if (sentinel != null) {
                RedisURI.Builder address = RedisURI.builder()
                        .withSentinelMasterId(sentinel.getMaster())
                        .withDatabase(sentinel.getDatabase());
                sentinel.getNodes().forEach(node -> address.withSentinel(sentinel(node, sentinel)));
                return List.of(address);
            } else if (cluster != null) {
                return cluster.getNodes().stream()
                        .map(node -> RedisURI.Builder.redis(node.host(), node.port()))
                        .toList();
            }
            DataRedisConnectionDetails.Standalone server = details.getStandalone();
            if (server == null || details.getMasterReplica() != null) {
                throw new UsageException(
                        "Its connection details name no single server, cluster or sentinel. Set the primary's URL on the gateway.");
            }
            return List.of(
                    RedisURI.Builder.redis(server.getHost(), server.getPort()).withDatabase(server.getDatabase()));
        }

        private static RedisURI sentinel(
                DataRedisConnectionDetails.Node node, DataRedisConnectionDetails.Sentinel sentinel) {
            RedisURI.Builder address = RedisURI.Builder.redis(node.host(), node.port());
            String username = sentinel.getUsername();
            String password = sentinel.getPassword();
            if (password != null) {
                address = username == null
                        ? address.withPassword(password.toCharArray())
                        : address.withAuthentication(username, password.toCharArray());
            }
            return address.build();
        }
    }
}
