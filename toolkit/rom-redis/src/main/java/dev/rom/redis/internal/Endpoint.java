package dev.rom.redis.internal;

import dev.rom.core.error.UsageException;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisURI;
import io.lettuce.core.resource.ClientResources;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where Redis is, and how to talk to it. Prints no credentials. */
public record Endpoint(
        List<RedisURI> nodes,
        boolean cluster,
        Duration timeout,
        Duration connectTimeout,
        @Nullable ClientResources resources,
        Consumer<ClientOptions.Builder> options) {

    /** Parses a URL. The parser's own message would quote it, password and all. */
    public static RedisURI parse(String url) {
        try {
            URI uri = URI.create(url);
            // With a bare '/', '?' or '#' in the password, its first part would pass for the host.
            if (!url.contains("@")
                    || (uri.getRawAuthority() != null
                            && url.lastIndexOf('@')
                                    < url.indexOf("//")
                                            + 2
                                            + uri.getRawAuthority().length())) {
                return RedisURI.create(uri);
            }
        } catch (RuntimeException malformed) {
            throw malformed();
        }
        throw malformed();
    }

    /** Returns a copy of an address with the gateway's settings. */
    public static RedisURI adjusted(
            RedisURI address, Duration timeout, @Nullable String username, @Nullable String password) {
        RedisURI.Builder copy = RedisURI.builder(address).withTimeout(timeout);
        address.getSentinels().forEach(copy::withSentinel);
        if (address.getSentinelMasterId() != null) {
            copy.withSentinelMasterId(address.getSentinelMasterId());
        }
        if (password != null) {
            copy = username == null
                    ? copy.withPassword(password.toCharArray())
                    : copy.withAuthentication(username, password.toCharArray());
        }
        return copy.build();
    }

    @Override
    public String toString() {
        return nodes.stream()
                .map(node -> node.getHost() != null
                        ? node.getHost() + ":" + node.getPort()
                        : node.getSocket() != null ? node.getSocket() : "sentinel master " + node.getSentinelMasterId())
                .collect(Collectors.joining(", "));
    }

    private static UsageException malformed() {
        return new UsageException(
                "The URL of a Redis gateway is malformed. Write it as redis://[[user]:password@]host[:port][/database],"
                        + " or rediss:// for TLS, and percent-encode special characters in the password.");
    }
}
