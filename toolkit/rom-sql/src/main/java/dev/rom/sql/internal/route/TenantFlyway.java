package dev.rom.sql.internal.route;

import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jspecify.annotations.Nullable;

/** Points Flyway's settings at one tenant. Loaded only when Flyway is present. */
public final class TenantFlyway {
    private TenantFlyway() {}

    /** Takes the tenant's database, and its schema unless it has the database to itself. */
    public static Flyway of(Configuration settings, DataSource dataSource, @Nullable String schema) {
        FluentConfiguration own = Flyway.configure(settings.getClassLoader()).configuration(settings);
        if (schema == null || settings.getDataSource() == null) {
            own.dataSource(dataSource);
        }
        if (schema != null) {
            own.schemas(schema).defaultSchema(schema);
        }
        return own.load();
    }
}
