package dev.rom.tck.server;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/**
 * The installed PgBouncer, in transaction mode, in front of one PostgreSQL database. It takes its server connections in
 * turn, so that state left on one is soon missed, or seen by another client.
 */
public final class PgBouncer implements AutoCloseable {
    private static final String CONFIGURATION = """
            [databases]
            %s = host=%s port=%s
            [pgbouncer]
            listen_addr = %s
            listen_port = %s
            unix_socket_dir =
            auth_type = plain
            auth_file = users.txt
            pool_mode = transaction
            default_pool_size = %s
            server_round_robin = 1
            ignore_startup_parameters = extra_float_digits
            """;

    private final SqlEndpoint endpoint;
    private final Lifecycle lifecycle;
    private final Database database;

    private PgBouncer(SqlEndpoint endpoint, Runner runner) {
        this.endpoint = endpoint;
        this.lifecycle = Lifecycle.start("PgBouncer", runner, () -> endpoint.execute("SELECT 1"));
        this.database =
                new Database(TestDatabase.POSTGRESQL, url(), endpoint.username(), endpoint.password(), () -> {});
    }

    /**
     * Starts PgBouncer, which the caller closes. Where it is not installed this skips the calling test, unless the
     * environment variable {@code CI} is set: then it fails.
     *
     * @param serverConnections how many connections to PostgreSQL all clients share
     */
    public static PgBouncer start(Database target, int serverConnections) {
        if (target.kind() != TestDatabase.POSTGRESQL) {
            throw new IllegalArgumentException("PgBouncer needs a PostgreSQL database, not " + target.kind() + ".");
        }
        List<String> command = new ArrayList<>(List.of(executable().toString(), "pgbouncer.ini"));
        if (System.getProperty("user.name").equals("root")) {
            // It refuses to stay root.
            command.addAll(1, List.of("-u", "nobody"));
        }
        SqlEndpoint server = SqlEndpoint.parse("postgresql", target.url());
        String[] address = (server.address() + ":5432").split(":", -1);
        int port = Loopback.freePort();
        Path directory = Directories.temporary("pgbouncer");
        Directories.write(
                directory.resolve("pgbouncer.ini"),
                CONFIGURATION.formatted(
                        server.database(), address[0], address[1], Loopback.HOST, port, serverConnections));
        Directories.write(directory.resolve("users.txt"), quote(target.username()) + " " + quote(target.password()));
        return new PgBouncer(
                new SqlEndpoint(
                        "postgresql",
                        Loopback.HOST + ":" + port,
                        server.database(),
                        "",
                        target.username(),
                        target.password()),
                new ProcessRunner(directory, command));
    }

    /** Returns the JDBC URL that goes through PgBouncer, with no flags. The credentials are the database's. */
    public String url() {
        return endpoint.url(endpoint.driver(), endpoint.database());
    }

    /** Returns the target database as seen through PgBouncer. Closing this view closes only its pools. */
    public Database database() {
        return database;
    }

    @Override
    public void close() {
        database.close();
        lifecycle.close();
    }

    private static Path executable() {
        String path = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
        Optional<Path> found = Arrays.stream(path.split(File.pathSeparator, -1))
                .map(directory -> Path.of(directory, "pgbouncer").toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
        String missing = "PgBouncer is not installed. Debian's package is pgbouncer.";
        Assumptions.assumeTrue(found.isPresent() || System.getenv("CI") != null, missing);
        return found.orElseThrow(() -> new IllegalStateException(missing));
    }

    private static String quote(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }
}
