package dev.rom.sql;

import dev.rom.sql.internal.route.TenantFlyway;
import javax.sql.DataSource;
import org.flywaydb.core.api.configuration.Configuration;
import org.jspecify.annotations.Nullable;

/** Runs Flyway for each tenant, with a history table of the tenant's own. Needs {@code flyway-core}. */
public final class FlywayMigration implements TenantMigration {
    private final Configuration settings;

    private FlywayMigration(Configuration settings) {
        this.settings = settings;
    }

    /**
     * Returns the migration for some settings, such as {@code Flyway.configure().locations("db/tenant")}. Flyway
     * creates a missing schema. It takes two connections at once; if the settings have a data source, schemas are
     * migrated through that one.
     */
    public static FlywayMigration of(Configuration settings) {
        return new FlywayMigration(settings);
    }

    @Override
    public void migrate(String tenant, DataSource dataSource, @Nullable String schema) {
        TenantFlyway.of(settings, dataSource, schema).migrate();
    }
}
