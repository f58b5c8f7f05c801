package dev.rom.example;

import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;

/** The database, its migrations and the container. */
// example: standalone-application
public final class Application {
    private final SqlGateway gateway;
    private final String vendor;

    public Application(String url, @Nullable String user, @Nullable String password) {
        this.gateway = SqlGateway.of(url, user, password);
        this.vendor = url.startsWith("jdbc:sqlite:") ? "sqlite" : "mysql";
    }

    public static Application fromEnvironment() {
        Map<String, String> env = System.getenv();
        String url = env.getOrDefault("DATABASE_URL", "jdbc:sqlite:companies.db");
        return new Application(url, env.get("DATABASE_USER"), env.get("DATABASE_PASSWORD"));
    }

    public Flyway flyway() {
        return Flyway.configure()
                .dataSource(gateway.dataSource())
                .locations("db/migration/" + vendor)
                .load();
    }

    /** Migrates first, since the container checks its relations against the tables. */
    public Container start() {
        flyway().migrate();
        return Rom.container(config -> config.gateway("default", gateway)
                .register(Companies.class, Posts.class, CompanyRepository.class)
                .register(CreateCompany.class, CreatePost.class, UpdateStats.class, DeletePost.class));
    }
}
// end example
