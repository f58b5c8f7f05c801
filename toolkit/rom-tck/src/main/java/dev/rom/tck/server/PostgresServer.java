package dev.rom.tck.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** PostgreSQL 18, with UTF-8 text that sorts by code point and knows Unicode's cases. It checks passwords. */
public final class PostgresServer extends Server {
    private static final String DRIVER = "postgresql";
    private static final Map<String, String> LOCALE =
            Map.of("locale", "C", "locale-provider", "builtin", "builtin-locale", "C.UTF-8");
    private static final Map<String, String> SETTINGS = Map.of(
            "fsync", "off",
            "full_page_writes", "off",
            "synchronous_commit", "off",
            "max_connections", "300",
            "scram_iterations", "16");
    private static final Shared<PostgresServer> SHARED = new Shared<>(
            "ROM_TEST_POSTGRESQL_URL",
            url -> new PostgresServer(SqlEndpoint.parse(DRIVER, url), null),
            () -> new PostgresServer(start().endpoint, null));

    private final SqlEndpoint endpoint;

    private PostgresServer(SqlEndpoint endpoint, @Nullable Lifecycle lifecycle) {
        super(lifecycle);
        this.endpoint = endpoint;
    }

    /**
     * Returns the server that this JVM's tests share: the one in {@code ROM_TEST_POSTGRESQL_URL} ({@code
     * jdbc:postgresql://HOST:PORT/DATABASE?user=NAME&password=SECRET}), or else one started at the first call.
     */
    public static PostgresServer shared() {
        return SHARED.get();
    }

    /** Starts a private server, which the caller closes. */
    public static PostgresServer start() {
        int port = Loopback.freePort();
        SqlEndpoint endpoint = SqlEndpoint.local(DRIVER, port, "postgres");
        Runner runner = Docker.answers() ? container(port) : new PostgresRunner(port, LOCALE, SETTINGS);
        return new PostgresServer(endpoint, Lifecycle.start("PostgreSQL", runner, () -> endpoint.execute("SELECT 1")));
    }

    /** Creates an empty database on this server. */
    public Database create() {
        String name = Database.uniqueName();
        endpoint.execute("CREATE DATABASE " + name);
        return new Database(
                TestDatabase.POSTGRESQL,
                endpoint.url(DRIVER, name),
                endpoint.username(),
                endpoint.password(),
                () -> drop(name));
    }

    private void drop(String name) {
        if (isRunning()) {
            endpoint.execute("DROP DATABASE IF EXISTS " + name + " WITH (FORCE)");
        }
    }

    private static Runner container(int port) {
        List<String> initdb = new ArrayList<>(List.of("--encoding=UTF8"));
        LOCALE.forEach((key, value) -> initdb.add("--" + key + "=" + value));
        List<String> command = new ArrayList<>(List.of("postgres"));
        SETTINGS.forEach((key, value) -> command.add("--" + key + "=" + value));
        Map<String, String> environment = Map.of(
                "POSTGRES_USER", SqlEndpoint.USERNAME,
                "POSTGRES_PASSWORD", SqlEndpoint.PASSWORD,
                "POSTGRES_INITDB_ARGS", String.join(" ", initdb));
        return new ContainerRunner("postgres:18", port, 5432, environment, command);
    }
}
