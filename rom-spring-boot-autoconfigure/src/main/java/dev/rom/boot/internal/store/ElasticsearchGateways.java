package dev.rom.boot.internal.store;

import dev.rom.boot.GatewayDefinition;
import dev.rom.boot.GatewayProperties;
import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import dev.rom.elasticsearch.ElasticsearchGateway;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.elasticsearch.autoconfigure.ElasticsearchConnectionDetails;
import org.springframework.util.StringUtils;

/** Builds an Elasticsearch gateway from connection details, or else from its properties. */
final class ElasticsearchGateways {
    private ElasticsearchGateways() {}

    static Gateway create(GatewayDefinition definition) {
        GatewayProperties properties = definition.properties();
        Optional<ElasticsearchGateway.Builder> detailed =
                Settings.has("org.springframework.boot.elasticsearch.autoconfigure.ElasticsearchConnectionDetails")
                        ? Details.of(definition)
                        : Optional.empty();
        ElasticsearchGateway.Builder builder = detailed.orElseGet(() -> fromProperties(definition));
        Optional.ofNullable(properties.getNamespace()).ifPresent(builder::namespace);
        Optional.ofNullable(properties.getTimeout()).ifPresent(builder::timeout);
        Optional.ofNullable(properties.getConnectTimeout()).ifPresent(builder::connectTimeout);
        Optional.ofNullable(properties.getKeepAlive()).ifPresent(builder::keepAlive);
        Optional.ofNullable(properties.getRefresh())
                .ifPresent(refresh -> builder.refresh(ElasticsearchGateway.Refresh.valueOf(refresh.name())));
        return builder.build();
    }

    private static ElasticsearchGateway.Builder fromProperties(GatewayDefinition definition) {
        GatewayProperties properties = definition.properties();
        List<String> urls = Settings.urls(definition);
        if (properties.getSslBundle() != null && !urls.stream().allMatch(url -> url.startsWith("https:"))) {
            throw new UsageException("It has an SSL bundle, but a URL without TLS. Begin that with https://.");
        } else if (properties.getPassword() != null && properties.getUsername() == null) {
            throw new UsageException(
                    "It has a password, but no user name. Set 'rom.gateways." + definition.name() + ".username'.");
        }
        ElasticsearchGateway.Builder builder = builder(urls);
        Settings.sslBundle(definition).ifPresent(bundle -> builder.sslContext(bundle.createSslContext()));
        return login(builder, properties.getUsername(), properties.getPassword(), properties.getApiKey());
    }

    private static ElasticsearchGateway.Builder builder(List<String> urls) {
        return ElasticsearchGateway.builder(urls.get(0), urls.stream().skip(1).toArray(String[]::new));
    }

    private static ElasticsearchGateway.Builder login(
            ElasticsearchGateway.Builder builder,
            @Nullable String username,
            @Nullable String password,
            @Nullable String apiKey) {
        if (apiKey != null && !apiKey.isBlank()) {
            return builder.apiKey(apiKey);
        }
        return username == null || username.isBlank()
                ? builder
                : builder.credentials(username, Objects.requireNonNullElse(password, ""));
    }

    /** Loaded only if Spring Boot's Elasticsearch module is there. */
    private static final class Details {
        static Optional<ElasticsearchGateway.Builder> of(GatewayDefinition definition) {
            return definition
                    .connectionDetails(ElasticsearchConnectionDetails.class)
                    .map(details -> {
                        String path = "/"
                                + StringUtils.trimLeadingCharacter(
                                        Objects.requireNonNullElse(details.getPathPrefix(), ""), '/');
                        ElasticsearchGateway.Builder builder = builder(details.getNodes().stream()
                                .map(node -> node.protocol().name().toLowerCase(Locale.ROOT) + "://" + node.hostname()
                                        + (node.port() < 0 ? "" : ":" + node.port()) + path)
                                .toList());
                        details.getNodes().forEach(node -> login(builder, node.username(), node.password(), null));
                        Optional.ofNullable(details.getSslBundle())
                                .ifPresent(bundle -> builder.sslContext(bundle.createSslContext()));
                        return login(builder, details.getUsername(), details.getPassword(), details.getApiKey());
                    });
        }
    }
}
