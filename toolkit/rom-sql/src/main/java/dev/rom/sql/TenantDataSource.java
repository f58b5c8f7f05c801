package dev.rom.sql;

import dev.rom.core.error.SetupException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.tenant.TenantException;
import dev.rom.core.tenant.Tenants;
import dev.rom.sql.internal.error.Redaction;
import dev.rom.sql.internal.route.Replica;
import dev.rom.sql.internal.route.Routes;
import dev.rom.sql.internal.route.WatchedConnection;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Leads to the current tenant's schema or database. Without a tenant, or for one that was not added, it gives no
 * connection; and a connection refuses statements for any tenant but its first, so a transaction cannot change tenants.
 * A tenant is known by the text of its id.
 *
 * <p>All tenants have the same tables: a {@link SqlGateway} infers them once, from the first tenant. It never closes the
 * data sources that it is given, which may be {@link ReplicatedDataSource}s.
 */
public final class TenantDataSource extends AbstractDataSource {
    private final Tenants tenants;
    private final TenantHomes homes;
    private final TenantMigration migration;
    private final Predicate<String> exists;
    private final Map<String, TenantHomes.Home> known = new ConcurrentHashMap<>();
    private final Map<Object, String> owners = new HashMap<>();
    private final List<String> ids = new CopyOnWriteArrayList<>();

    private TenantDataSource(Builder builder) {
        this.tenants = builder.tenants;
        this.homes = builder.homes.apply(List.copyOf(builder.fallbacks));
        this.migration = builder.migration;
        this.exists = builder.exists;
    }

    /**
     * Begins a data source with a schema for each tenant; on MySQL and MariaDB, a database on the one server. A
     * connection is pointed at the schema when it leaves the pool, and back before it returns.
     *
     * @param naming gives the stored name of a tenant's schema: up to 63 ASCII letters, digits, underscores and hyphens
     */
    public static Builder bySchema(Tenants tenants, DataSource pool, UnaryOperator<String> naming) {
        return new Builder(tenants, fallbacks -> new TenantHomes.Schemas(pool, naming, fallbacks));
    }

    /**
     * Begins a data source with a database for each tenant.
     *
     * @param databases gives a tenant's data source, when the tenant is added
     */
    public static Builder byDatabase(Tenants tenants, Function<String, ? extends @Nullable DataSource> databases) {
        return new Builder(tenants, fallbacks -> {
            if (!fallbacks.isEmpty()) {
                throw new UsageException(
                        "Only a data source with a schema for each tenant can search further schemas.");
            }
            return new TenantHomes.Databases(databases);
        });
    }

    /**
     * Migrates a tenant and then serves it. Adding it again does nothing.
     *
     * @throws TenantException if its schema's name is not allowed, or its schema or data source is another tenant's
     */
    public synchronized void add(Object tenant) {
        String id = tenant.toString();
        if (known.containsKey(id)) {
            return;
        }
        if (id.isBlank()) {
            throw new TenantException("A tenant's id cannot be blank.");
        }
        TenantHomes.Home home = homes.of(id);
        String owner = owners.get(home.identity());
        if (owner != null) {
            throw new TenantException("Tenants " + Suggestions.quote(owner) + " and " + Suggestions.quote(id)
                    + " would share a " + (home.schema() == null ? "data source" : "schema") + ". Give each its own.");
        }
        try {
            migration.migrate(id, home.primary(), home.schema());
        } catch (RuntimeException failure) {
            Throwable cause = Redaction.withoutPasswords(failure);
            throw new SetupException(
                    "Tenant " + Suggestions.quote(id) + " could not be migrated: " + cause.getMessage(), cause);
        }
        owners.put(home.identity(), id);
        known.put(id, home);
        ids.add(id);
    }

    /** Returns the ids of the tenants, in the order in which they were added. */
    public List<String> tenants() {
        return List.copyOf(ids);
    }

    /** Returns the primaries of the tenants' databases, each once, for a health check. They know no tenant. */
    public List<DataSource> databases() {
        return ids.stream().map(id -> home(id).primary()).distinct().toList();
    }

    /** Runs work once as each tenant, one after the other. The first failure ends it. */
    public void forEachTenant(Consumer<String> work) {
        tenants().forEach(id -> tenants.as(id, () -> work.accept(id)));
    }

    @Override
    public Connection getConnection() throws SQLException {
        String id = current();
        return bound(home(id).dataSource().getConnection(), id);
    }

    @Override
    public Connection getConnection(String username, String password) throws SQLException {
        throw new SQLFeatureNotSupportedException("This data source takes its user from the pools behind it.");
    }

    /** Spring Boot's health check looks for a routing data source, and then asks its targets and not this one. */
    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this) || type == AbstractRoutingDataSource.class;
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        if (type != AbstractRoutingDataSource.class) {
            return super.unwrap(type);
        }
        AbstractRoutingDataSource view = new AbstractRoutingDataSource() {
            @Override
            protected @Nullable Object determineCurrentLookupKey() {
                return null;
            }
        };
        Map<Object, Object> targets = new HashMap<>();
        databases().forEach(database -> targets.put("database" + (targets.size() + 1), database));
        view.setTargetDataSources(targets);
        view.initialize();
        return type.cast(view);
    }

    Routes routes() {
        return new TenantRoutes();
    }

    private String current() {
        return tenants.current()
                .map(Object::toString)
                .orElseThrow(() -> new TenantException(
                        tenants.isCrossing()
                                ? "No statement can reach across tenants that have a schema or database each. Use"
                                        + " forEachTenant(...) of the TenantDataSource."
                                : "Each tenant has a schema or database of its own here, and no tenant is set. Use"
                                        + " tenants.as(id, ...) or a TenantResolver, before any transaction begins."));
    }

    private TenantHomes.Home home(String id) {
        TenantHomes.Home home = known.get(id);
        if (home != null) {
            return home;
        }
        // The message lists no tenants, since it may reach one of them.
        if (!exists.test(id)) {
            throw new TenantException(
                    "There is no tenant " + Suggestions.quote(id) + ". Add it to the TenantDataSource first.");
        }
        add(id);
        return Objects.requireNonNull(known.get(id));
    }

    private Connection bound(Connection connection, String id) {
        return WatchedConnection.checking(connection, () -> {
            String now = current();
            if (!now.equals(id)) {
                throw new TenantException("This transaction began for another tenant, and cannot go on as "
                        + Suggestions.quote(now) + ". End it first, or begin a new one with REQUIRES_NEW.");
            }
        });
    }

    private final class TenantRoutes implements Routes {
        @Override
        public Connection primary() throws SQLException {
            return home(current()).routes().primary();
        }

        @Override
        public Replica.@Nullable Loan replica(boolean checked) {
            return home(current()).routes().replica(checked);
        }

        @Override
        public <T> T describing(Supplier<T> work) {
            if (TransactionSynchronizationManager.hasResource(TenantDataSource.this)) {
                return work.get();
            }
            if (ids.isEmpty()) {
                throw new TenantException("A gateway learns the tables from the first tenant, and there is none. Add"
                        + " one before the container starts; it may stay empty.");
            }
            return tenants.as(ids.get(0), work);
        }
    }

    /** Collects the tenants and the settings. */
    public static final class Builder {
        private final Tenants tenants;
        private final Function<List<String>, TenantHomes> homes;
        private final List<Object> initial = new ArrayList<>();
        private final List<String> fallbacks = new ArrayList<>();
        private TenantMigration migration = (tenant, dataSource, schema) -> {};
        private Predicate<String> exists = tenant -> false;

        private Builder(Tenants tenants, Function<List<String>, TenantHomes> homes) {
            this.tenants = tenants;
            this.homes = homes;
        }

        /** Names tenants that {@link #build} adds, in this order. */
        public Builder tenants(Collection<?> ids) {
            initial.addAll(ids);
            return this;
        }

        /** Sets what migrates a tenant as it is added. By default nothing does. */
        public Builder migration(TenantMigration value) {
            migration = value;
            return this;
        }

        /**
         * Has a tenant that is not known added at its first call, if a test finds it, for example because another
         * instance of the application signed it up. The test gets ids as callers give them, and must not use this data
         * source.
         */
        public Builder discover(Predicate<String> test) {
            exists = test;
            return this;
        }

        /** On PostgreSQL, names schemas to search after the tenant's, such as the one that has the extensions. */
        public Builder alsoSearch(String... schemas) {
            fallbacks.addAll(List.of(schemas));
            return this;
        }

        /** Migrates the tenants, and returns the data source. */
        public TenantDataSource build() {
            TenantDataSource dataSource = new TenantDataSource(this);
            initial.forEach(dataSource::add);
            return dataSource;
        }
    }
}
