package dev.rom.elasticsearch;

import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.internal.document.SharedClient;
import dev.rom.core.spi.Store;
import dev.rom.core.spi.StoreContext;
import dev.rom.elasticsearch.internal.ElasticsearchStore;
import dev.rom.elasticsearch.internal.Endpoint;
import dev.rom.elasticsearch.internal.StoreSettings;
import dev.rom.elasticsearch.internal.Transport;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * An Elasticsearch cluster. It connects at the first call, and disconnects when the last container that uses it is
 * closed. A write is sent at most once: if no answer comes, the call fails and says so.
 */
public final class ElasticsearchGateway implements Gateway {
    private final Endpoint endpoint;
    private final StoreSettings settings;
    private final SharedClient<Transport> transport;

    private ElasticsearchGateway(Endpoint endpoint, StoreSettings settings) {
        this.endpoint = endpoint;
        this.settings = settings;
        this.transport = new SharedClient<>(() -> new Transport(endpoint), Transport::close);
    }

    /** When searches begin to see a write. Reads by primary key always see it at once. */
    public enum Refresh {
        /** At once: each write refreshes the shards that it touched. */
        IMMEDIATE,
        /** At once: each write waits for the index's next periodic refresh, by default up to a second. */
        WAIT_FOR,
        /** After the next periodic refresh, or a call of {@link ElasticsearchRelation#refresh()}. */
        NONE
    }

    /** Returns a gateway with the default settings, for a URL such as {@code https://user:password@host:9200}. */
    public static ElasticsearchGateway of(String url) {
        return builder(url).build();
    }

    /**
     * Begins a gateway. Several URLs are nodes of one cluster, which take turns.
     *
     * @throws UsageException if a URL is not an HTTP or HTTPS one
     */
    public static Builder builder(String url, String... more) {
        return new Builder(Stream.concat(Stream.of(url), Arrays.stream(more))
                .map(Endpoint::parse)
                .toList());
    }

    @Override
    public String adapter() {
        return "elasticsearch";
    }

    @Override
    public Store open(StoreContext context) {
        return new ElasticsearchStore(context, transport.lease(), settings);
    }

    /** Returns the cluster's health: {@code green}, {@code yellow} or {@code red}. Throws if it does not answer. */
    public String health() {
        try (SharedClient<Transport>.Lease lease = transport.lease()) {
            return lease.get().health();
        }
    }

    @Override
    public String toString() {
        return "ElasticsearchGateway[" + endpoint + "]";
    }

    /** The settings of a gateway. */
    public static final class Builder {
        private final List<URI> nodes;
        private String namespace = "";
        private Refresh refresh = Refresh.IMMEDIATE;
        private Duration timeout = Duration.ofSeconds(30);
        private Duration connectTimeout = Duration.ofSeconds(5);
        private Duration keepAlive = Duration.ofMinutes(5);
        private boolean unenforcedKeys;
        private @Nullable String authorization;
        private @Nullable SSLContext sslContext;

        private Builder(List<URI> nodes) {
            this.nodes = nodes;
            this.authorization = nodes.stream()
                    .map(URI::getUserInfo)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .map(Endpoint::basic)
                    .orElse(null);
        }

        /** Sets what the name of every index begins with, before a hyphen; nothing by default. */
        public Builder namespace(String value) {
            namespace = value;
            return this;
        }

        /** Sets when searches begin to see a write; {@link Refresh#IMMEDIATE} by default. */
        public Builder refresh(Refresh value) {
            refresh = value;
            return this;
        }

        /** Sets how long each request may take, and how long a contended write tries again; 30 seconds by default. */
        public Builder timeout(Duration value) {
            timeout = Endpoint.positive("timeout", value);
            return this;
        }

        /** Sets how long connecting may take; 5 seconds by default. */
        public Builder connectTimeout(Duration value) {
            connectTimeout = Endpoint.positive("connect timeout", value);
            return this;
        }

        /** Sets how long a stream may take over one batch before its point in time lapses; 5 minutes by default. */
        public Builder keepAlive(Duration value) {
            keepAlive = Endpoint.positive("keep-alive", value);
            return this;
        }

        /** Uses basic authentication, in place of any credentials in the URL. */
        public Builder credentials(String username, String password) {
            authorization = Endpoint.basic(username + ":" + password);
            return this;
        }

        /** Authenticates with an API key, in the encoded form that Elasticsearch hands out. */
        public Builder apiKey(String encoded) {
            authorization = "ApiKey " + encoded.strip();
            return this;
        }

        /** Sets the keys and the trusted certificates for HTTPS; the JVM's own by default. */
        public Builder sslContext(SSLContext value) {
            sslContext = value;
            return this;
        }

        /** Accepts relations that declare unique keys, for classes that also serve another store. Nothing enforces them. */
        public Builder allowUnenforcedUniqueKeys() {
            unenforcedKeys = true;
            return this;
        }

        /** Returns the gateway, without connecting. */
        public ElasticsearchGateway build() {
            return new ElasticsearchGateway(
                    new Endpoint(
                            nodes.stream().map(Endpoint::withoutCredentials).toList(),
                            authorization,
                            sslContext,
                            timeout,
                            connectTimeout),
                    new StoreSettings(namespace, refresh, timeout, keepAlive, unenforcedKeys));
        }
    }
}
