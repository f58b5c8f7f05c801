package dev.rom.sql;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.tenant.TenantException;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.internal.error.Redaction;
import dev.rom.sql.internal.route.Adjustment;
import dev.rom.sql.internal.route.ReplicaRoutes;
import dev.rom.sql.internal.route.Routes;
import dev.rom.sql.internal.route.SchemaEntry;
import dev.rom.sql.internal.route.SchemaSwitching;
import dev.rom.sql.internal.route.Supplied;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;

/** Makes the way to each tenant's data. */
interface TenantHomes {
    /**
     * The way to one tenant's data.
     *
     * @param identity equal for two tenants only if they would see the same rows
     */
    record Home(
            Object identity,
            DataSource dataSource,
            Routes routes,
            DataSource primary,
            @Nullable String schema) {}

    Home of(String tenant);

    private static DataSource primary(DataSource dataSource) {
        return Routing.find(dataSource, ReplicatedDataSource.class)
                .map(ReplicatedDataSource::primary)
                .orElse(dataSource);
    }

    /** A database for each tenant. */
    record Databases(Function<String, ? extends @Nullable DataSource> databases) implements TenantHomes {
        @Override
        public Home of(String tenant) {
            DataSource own = databases.apply(tenant);
            if (own == null) {
                throw new TenantException("Tenant " + Suggestions.quote(tenant) + " has no data source.");
            }
            Routes routes = Routing.of(own);
            return new Home(primary(own), own, routes == null ? Routes.to(own) : routes, primary(own), null);
        }
    }

    /** A schema for each tenant, behind one pool. */
    final class Schemas implements TenantHomes {
        /** No longer than PostgreSQL keeps a name, so that two cannot be cut to one. */
        private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_-]{0,62}");

        private final DataSource pool;
        private final UnaryOperator<String> naming;
        private final List<String> fallbacks;
        private volatile @Nullable SchemaSwitching dialect;

        Schemas(DataSource pool, UnaryOperator<String> naming, List<String> fallbacks) {
            this.pool = pool;
            this.naming = naming;
            this.fallbacks = fallbacks.stream().map(Schemas::checked).toList();
        }

        @Override
        public Home of(String tenant) {
            String schema = checked(naming.apply(tenant));
            Adjustment entry = new SchemaEntry(dialect(), schema, fallbacks);
            // Some servers take names that differ in case for the same.
            String identity = schema.toLowerCase(Locale.ROOT);
            Optional<ReplicatedDataSource> replicated = Routing.find(pool, ReplicatedDataSource.class);
            if (replicated.isPresent()) {
                ReplicaRoutes routes = replicated.get().routes().adjusted(entry);
                return new Home(identity, routes.dataSource(), routes, primary(pool), schema);
            }
            DataSource pointed = new Supplied(() -> entry.apply(pool.getConnection()));
            return new Home(identity, pointed, Routes.to(pointed), pool, schema);
        }

        private SchemaSwitching dialect() {
            SchemaSwitching known = dialect;
            if (known != null) {
                return known;
            }
            try (Connection connection = primary(pool).getConnection()) {
                Dialect detected = Dialects.detect(connection);
                if (!(detected instanceof SchemaSwitching switching)) {
                    throw new UnsupportedCapabilityException(
                            "These connections (dialect " + detected.name()
                                    + ") cannot be pointed at a tenant's schema. That takes PostgreSQL, MySQL, MariaDB or H2,"
                                    + " with no pooler or sharding engine in between. Keep tenants apart by column or by database.");
                }
                dialect = switching;
                return switching;
            } catch (SQLException e) {
                throw new DataAccessResourceFailureException(
                        "The database of the tenants' schemas cannot be reached.", Redaction.withoutPasswords(e));
            }
        }

        private static String checked(@Nullable String schema) {
            if (schema == null || !NAME.matcher(schema).matches()) {
                throw new TenantException(Suggestions.quote(String.valueOf(schema)) + " cannot name a tenant's"
                        + " schema. Use at most 63 ASCII letters, digits, underscores and hyphens.");
            }
            return schema;
        }
    }
}
