package dev.rom.redis;

import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.internal.document.SharedClient;
import dev.rom.core.spi.Store;
import dev.rom.core.spi.StoreContext;
import dev.rom.redis.internal.Endpoint;
import dev.rom.redis.internal.RedisLink;
import dev.rom.redis.internal.RedisStore;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisURI;
import io.lettuce.core.resource.ClientResources;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Redis server or cluster. It connects at the first call, and disconnects when the last container that uses it is
 * closed. A write is sent at most once: if the connection is lost before the reply, the call fails and says so.
 */
public final class RedisGateway implements Gateway {
    private final Endpoint endpoint;
    private final String namespace;
    private final SharedClient<RedisLink> link;

    private RedisGateway(Endpoint endpoint, String namespace) {
        this.endpoint = endpoint;
        this.namespace = namespace;
        this.link = new SharedClient<>(() -> new RedisLink(endpoint), RedisLink::close);
    }

    /** Returns a gateway with the default settings, for a URL such as {@code redis://:password@host:6379/0}. */
    public static RedisGateway of(String url) {
        return builder(url).build();
    }

    /**
     * Begins a gateway. Several URLs are nodes of one cluster.
     *
     * @throws UsageException if a URL is none of Lettuce's
     */
    public static Builder builder(String url, String... more) {
        return new Builder(Stream.concat(Stream.of(url), Arrays.stream(more))
                .map(Endpoint::parse)
                .toList());
    }

    /** Begins a gateway to the server or the cluster's nodes that Lettuce's own addresses name. */
    public static Builder builder(List<RedisURI> addresses) {
        if (addresses.isEmpty()) {
            throw new UsageException("A Redis gateway needs at least one address.");
        }
        return new Builder(List.copyOf(addresses));
    }

    @Override
    public String adapter() {
        return "redis";
    }

    @Override
    public Store open(StoreContext context) {
        return new RedisStore(context, link.lease(), namespace, endpoint.timeout());
    }

    /** Checks that Redis answers, and throws a {@code DataAccessException} if it does not. */
    public void ping() {
        try (SharedClient<RedisLink>.Lease lease = link.lease()) {
            lease.get().call("a ping", false, commands -> commands.ping());
        }
    }

    @Override
    public String toString() {
        return "RedisGateway[" + endpoint + ", namespace " + namespace + "]";
    }

    /** The settings of a gateway. */
    public static final class Builder {
        private final List<RedisURI> addresses;
        private String namespace = "rom";
        private boolean cluster;
        private Duration timeout = Duration.ofSeconds(10);
        private Duration connectTimeout = Duration.ofSeconds(5);
        private @Nullable String username;
        private @Nullable String password;
        private @Nullable ClientResources resources;
        private Consumer<ClientOptions.Builder> options = unchanged -> {};

        private Builder(List<RedisURI> addresses) {
            this.addresses = addresses;
            this.cluster = addresses.size() > 1;
        }

        /** Sets what every key begins with; {@code rom} by default. It cannot hold braces, which choose a hash slot. */
        public Builder namespace(String value) {
            if (value.isEmpty() || value.contains("{") || value.contains("}")) {
                throw new UsageException("A Redis namespace cannot be empty or hold braces, but is '" + value + "'.");
            }
            namespace = value;
            return this;
        }

        /** Says that the address is a node of a Redis Cluster, from which the others are found. */
        public Builder cluster() {
            cluster = true;
            return this;
        }

        /** Sets how long each request may take, and how long a contended write tries again; 10 seconds by default. */
        public Builder timeout(Duration value) {
            timeout = positive("timeout", value);
            return this;
        }

        /** Sets how long connecting may take; 5 seconds by default. */
        public Builder connectTimeout(Duration value) {
            connectTimeout = positive("connect timeout", value);
            return this;
        }

        /** Sets the credentials, in place of any in the URL. Without a user name they are the default user's. */
        public Builder credentials(@Nullable String username, String password) {
            this.username = username;
            this.password = password;
            return this;
        }

        /** Uses Lettuce's threads that the caller made, and that the gateway never shuts down. */
        public Builder resources(ClientResources value) {
            resources = value;
            return this;
        }

        /** Adjusts Lettuce's options, for TLS for example. Its reconnection stays off, since it sends writes again. */
        public Builder clientOptions(Consumer<ClientOptions.Builder> customizer) {
            options = options.andThen(customizer);
            return this;
        }

        /** Returns the gateway, without connecting. */
        public RedisGateway build() {
            List<RedisURI> nodes = addresses.stream()
                    .map(address -> Endpoint.adjusted(address, timeout, username, password))
                    .toList();
            return new RedisGateway(
                    new Endpoint(nodes, cluster, timeout, connectTimeout, resources, options), namespace);
        }

        private static Duration positive(String what, Duration value) {
            if (value.toMillis() < 1) {
                throw new UsageException(
                        "A Redis gateway's " + what + " must be at least a millisecond, but is " + value + ".");
            }
            return value;
        }
    }
}
