package dev.rom.sql;

import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Brings one tenant's schema or database up to date. {@link FlywayMigration} is one. */
@FunctionalInterface
public interface TenantMigration {
    /**
     * Migrates, or throws.
     *
     * @param dataSource the primary of the tenant's database. Its connections are not pointed at the schema.
     * @param schema the tenant's schema, which may not exist yet; null if the tenant has the database to itself
     */
    void migrate(String tenant, DataSource dataSource, @Nullable String schema);
}
