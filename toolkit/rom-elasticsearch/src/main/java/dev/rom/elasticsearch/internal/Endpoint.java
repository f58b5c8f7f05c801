package dev.rom.elasticsearch.internal;

import dev.rom.core.error.UsageException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Where the cluster is, and how to talk to it. Prints no credentials. */
public record Endpoint(
        List<URI> nodes,
        @Nullable String authorization,
        @Nullable SSLContext sslContext,
        Duration timeout,
        Duration connectTimeout) {
    private static final Pattern NAME_WITH_UNDERSCORE = Pattern.compile("[\\w.-]+(:\\d{1,5})?");

    /** Parses a URL. The parser's own message would quote it, password and all. */
    public static URI parse(String url) {
        try {
            URI uri = new URI(url);
            // With a bare '/', '?' or '#' in the password, its first part would pass for the host.
            boolean sound = uri.getRawAuthority() != null
                    && uri.getRawQuery() == null
                    && uri.getRawFragment() == null
                    && !uri.getRawPath().contains("@")
                    && (uri.getHost() != null
                            || NAME_WITH_UNDERSCORE
                                    .matcher(uri.getRawAuthority())
                                    .matches());
            if (sound && ("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))) {
                return uri;
            }
        } catch (URISyntaxException malformed) {
            throw malformed();
        }
        throw malformed();
    }

    /** Returns a URL without its user name and password. */
    public static URI withoutCredentials(URI uri) {
        String authority = uri.getRawAuthority();
        return URI.create(uri.getScheme() + "://" + authority.substring(authority.lastIndexOf('@') + 1)
                + uri.getRawPath().replaceAll("/+$", ""));
    }

    /** Returns the header for {@code user:password}. */
    public static String basic(String credentials) {
        return "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8));
    }

    /** Checks a duration of the settings. */
    public static Duration positive(String what, Duration value) {
        if (value.toMillis() < 1) {
            throw new UsageException(
                    "An Elasticsearch gateway's " + what + " must be at least a millisecond, but is " + value + ".");
        }
        return value;
    }

    @Override
    public String toString() {
        return nodes.stream().map(URI::toString).collect(Collectors.joining(", "));
    }

    static UsageException malformed() {
        return new UsageException(
                "The URL of an Elasticsearch gateway is malformed. Write it as http[s]://[user:password@]host:port[/path],"
                        + " and percent-encode special characters in the password.");
    }
}
