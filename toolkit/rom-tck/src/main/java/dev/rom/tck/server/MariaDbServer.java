package dev.rom.tck.server;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** MariaDB 11.4, with utf8mb4 text. It checks passwords. */
public final class MariaDbServer extends Server {
    private static final String DRIVER = "mariadb";
    private static final List<String> SETTINGS = List.of(
            "--character-set-server=utf8mb4",
            "--max-connections=300",
            "--skip-name-resolve",
            // Making a certificate for itself takes the server ten seconds at every start.
            "--skip-ssl",
            "--debug-no-sync",
            "--innodb-doublewrite=0",
            "--innodb-flush-log-at-trx-commit=0",
            "--innodb-file-per-table=0",
            "--innodb-undo-tablespaces=0",
            "--innodb-log-file-size=32M");
    private static final Shared<MariaDbServer> SHARED = new Shared<>(
            "ROM_TEST_MARIADB_URL",
            url -> new MariaDbServer(SqlEndpoint.parse(DRIVER, url), null),
            () -> new MariaDbServer(start().endpoint, null));

    private final SqlEndpoint endpoint;

    private MariaDbServer(SqlEndpoint endpoint, @Nullable Lifecycle lifecycle) {
        super(lifecycle);
        this.endpoint = endpoint;
    }

    /**
     * Returns the server that this JVM's tests share: the one in {@code ROM_TEST_MARIADB_URL} ({@code
     * jdbc:mariadb://HOST:PORT/?user=NAME&password=SECRET}), or else one started at the first call.
     */
    public static MariaDbServer shared() {
        return SHARED.get();
    }

    /** Starts a private server, which the caller closes. */
    public static MariaDbServer start() {
        int port = Loopback.freePort();
        SqlEndpoint endpoint =
                new SqlEndpoint(DRIVER, Loopback.HOST + ":" + port, "", "", "root", SqlEndpoint.PASSWORD);
        Runner runner = Docker.answers()
                ? new ContainerRunner(
                        "mariadb:11.4", port, 3306, Map.of("MARIADB_ROOT_PASSWORD", SqlEndpoint.PASSWORD), SETTINGS)
                : MariaDbBinary.runner(port, SETTINGS);
        return new MariaDbServer(endpoint, Lifecycle.start("MariaDB", runner, () -> endpoint.execute("SELECT 1")));
    }

    /** Creates an empty database on this server, reached through MariaDB's driver. */
    public Database create() {
        return create(TestDatabase.MARIADB);
    }

    /**
     * Creates an empty database on this server.
     *
     * @param kind {@link TestDatabase#MARIADB} or {@link TestDatabase#MYSQL}, which chooses the driver
     */
    public Database create(TestDatabase kind) {
        String driver =
                switch (kind) {
                    case MARIADB -> DRIVER;
                    case MYSQL -> "mysql";
                    default ->
                        throw new IllegalArgumentException("MariaDB serves MARIADB and MYSQL, not " + kind + ".");
                };
        String name = Database.uniqueName();
        endpoint.execute("CREATE DATABASE " + name + " CHARACTER SET utf8mb4");
        return new Database(
                kind, endpoint.url(driver, name), endpoint.username(), endpoint.password(), () -> drop(name));
    }

    private void drop(String name) {
        if (isRunning()) {
            // A transaction that a test left open would otherwise hold the drop up for a day.
            endpoint.execute("SET lock_wait_timeout = 20, foreign_key_checks = 0", "DROP DATABASE IF EXISTS " + name);
        }
    }
}
