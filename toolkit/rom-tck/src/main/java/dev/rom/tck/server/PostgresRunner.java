package dev.rom.tck.server;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs PostgreSQL's binaries through Zonky's launcher, which also knows how to run them as root. */
final class PostgresRunner implements Runner {
    /** The launcher connects as {@code postgres} with no password; everyone else must give one. */
    private static final String ACCESS = """
            host all postgres 127.0.0.1/32 trust
            host all all 127.0.0.1/32 scram-sha-256
            """;

    private final Path directory = Directories.temporary("postgresql");
    private final Path log = directory.resolve("output.log");
    private final EmbeddedPostgres.Builder builder;
    private final SqlEndpoint bootstrap;
    private @Nullable EmbeddedPostgres postgres;
    private boolean hasUser;

    PostgresRunner(int port, Map<String, String> locale, Map<String, String> settings) {
        Path access = Directories.write(directory.resolve("pg_hba.conf"), ACCESS);
        builder = EmbeddedPostgres.builder()
                .setPort(port)
                .setDataDirectory(directory.resolve("data"))
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setPGStartupWait(Duration.ofMinutes(1))
                .setOutputRedirector(Redirect.appendTo(log.toFile()))
                .setErrorRedirector(Redirect.appendTo(log.toFile()))
                .setServerConfig("listen_addresses", Loopback.HOST)
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("hba_file", access.toString());
        locale.forEach(builder::setLocaleConfig);
        settings.forEach(builder::setServerConfig);
        bootstrap = new SqlEndpoint("postgresql", Loopback.HOST + ":" + port, "postgres", "", "postgres", "");
    }

    @Override
    public void launch() {
        try {
            postgres = builder.start();
        } catch (IOException | IllegalStateException e) {
            throw new IllegalStateException("PostgreSQL did not start. Its output:\n" + log(), e);
        }
        if (!hasUser) {
            bootstrap.execute(
                    "CREATE USER " + SqlEndpoint.USERNAME + " SUPERUSER PASSWORD '" + SqlEndpoint.PASSWORD + "'");
            hasUser = true;
        }
    }

    @Override
    public boolean isAlive() {
        return postgres != null;
    }

    @Override
    public void halt() {
        if (postgres != null) {
            try {
                postgres.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            postgres = null;
        }
    }

    @Override
    public void discard() {
        Directories.delete(directory);
    }

    @Override
    public String log() {
        return ProcessRunner.read(log);
    }
}
