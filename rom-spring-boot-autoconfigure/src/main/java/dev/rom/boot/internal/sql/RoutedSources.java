package dev.rom.boot.internal.sql;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.boot.GatewayProperties;
import dev.rom.boot.ReplicaProperties;
import dev.rom.boot.TenantDatabaseProperties;
import dev.rom.boot.TenantProperties;
import dev.rom.boot.internal.gateway.BeanNames;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.core.tenant.Tenants;
import dev.rom.sql.ReplicatedDataSource;
import dev.rom.sql.TenantDataSource;
import dev.rom.sql.TenantMigration;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Makes the data sources of gateways with replicas or tenants, and closes the pools behind them. */
public final class RoutedSources implements AutoCloseable {
    /** A caller waits this long for a replica at most, unless the replica's own settings say otherwise. */
    private static final long REPLICA_MILLIS = 2000;

    private final ConfiguredGateways gateways;
    private final ConfigurableListableBeanFactory beans;
    private final List<HikariDataSource> pools = new CopyOnWriteArrayList<>();
    private final Map<String, HikariDataSource> firstPools = new ConcurrentHashMap<>();

    public RoutedSources(ConfiguredGateways gateways, ConfigurableListableBeanFactory beans) {
        this.gateways = gateways;
        this.beans = beans;
    }

    public static ReplicatedDataSource replicated(String name, RoutedSources sources) {
        return sources.withReplicas(
                name,
                sources.primary(name),
                "replicas",
                sources.gateways.properties(name).getReplicas());
    }

    public static TenantDataSource tenanted(String name, RoutedSources sources, Tenants tenants) {
        return sources.tenantSource(name, tenants);
    }

    /** Returns the pools that have been made. */
    public List<HikariDataSource> pools() {
        return List.copyOf(pools);
    }

    @Override
    public void close() {
        pools.forEach(HikariDataSource::close);
    }

    /** Returns the tenants that a gateway's settings name. */
    static List<String> tenantsOf(GatewayProperties properties) {
        TenantProperties settings = properties.getTenants();
        return settings.getDatabases().isEmpty()
                ? settings.getIds()
                : List.copyOf(settings.getDatabases().keySet());
    }

    /** Returns a pool of a gateway whose data source exists. Unlike that, it connects without a current tenant. */
    DataSource firstPool(String name) {
        return Objects.requireNonNull(firstPools.get(name));
    }

    /**
     * Returns a data source with the tenants that a gateway's settings name, or null if they name none. In place of
     * migrating each, it passes the tenant's database and schema to a visitor.
     */
    public @Nullable TenantDataSource unmigrated(String name, TenantMigration visitor) {
        GatewayProperties properties = gateways.properties(name);
        return gateways.isSql(name) && RoutingSettings.hasTenants(properties)
                ? homes(name, Tenants.create())
                        .migration(visitor)
                        .tenants(tenantsOf(properties))
                        .build()
                : null;
    }

    private TenantDataSource tenantSource(String name, Tenants tenants) {
        GatewayProperties properties = gateways.properties(name);
        TenantDataSource.Builder builder = homes(name, tenants);
        // The gateway's Flyway initializer adds the tenants, once the Flyway bean has this data source.
        return Boolean.FALSE.equals(properties.getFlyway().getEnabled())
                        || !beans.containsBean(BeanNames.of(name, "Flyway"))
                ? builder.tenants(tenantsOf(properties)).build()
                : builder.migration(Migrations.ofTenants(name, beans)).build();
    }

    private TenantDataSource.Builder homes(String name, Tenants tenants) {
        GatewayProperties properties = gateways.properties(name);
        TenantProperties settings = properties.getTenants();
        String schema = settings.getSchema();
        TenantDataSource.Builder builder;
        if (schema != null) {
            DataSource pool = properties.getReplicas().isEmpty() ? primary(name) : replicated(name, this);
            builder = TenantDataSource.bySchema(tenants, pool, id -> schema.replace(RoutingSettings.TENANT, id))
                    .alsoSearch(settings.getAlsoSearch().toArray(String[]::new));
        } else {
            Map<String, DataSource> databases = new HashMap<>();
            settings.getDatabases().forEach((id, database) -> databases.put(id, database(name, id, database)));
            builder = TenantDataSource.byDatabase(tenants, databases::get);
        }
        return builder;
    }

    private HikariDataSource primary(String name) {
        return own(name, Pools.ownPool(name, gateways, beans));
    }

    private DataSource database(String name, String id, TenantDatabaseProperties database) {
        GatewayProperties gateway = gateways.properties(name);
        HikariDataSource primary = pool(
                name,
                name + "-" + id,
                new Login(
                        name,
                        Objects.requireNonNull(database.getUrl()),
                        database.getUsername() != null ? database.getUsername() : gateway.getUsername(),
                        database.getPassword() != null ? database.getPassword() : gateway.getPassword()));
        return database.getReplicas().isEmpty()
                ? primary
                : withReplicas(name, primary, "tenants.databases." + id + ".replicas", database.getReplicas());
    }

    private ReplicatedDataSource withReplicas(
            String name, HikariDataSource primary, String key, List<ReplicaProperties> replicas) {
        ReplicatedDataSource.Builder builder = ReplicatedDataSource.builder(primary);
        long longest = 1;
        for (int i = 0; i < replicas.size(); i++) {
            ReplicaProperties replica = replicas.get(i);
            HikariDataSource pool = pool(
                    name,
                    primary.getPoolName() + "-replica-" + (i + 1),
                    new Login(
                            name,
                            Objects.requireNonNull(replica.getUrl()),
                            replica.getUsername() != null ? replica.getUsername() : primary.getUsername(),
                            replica.getPassword() != null ? replica.getPassword() : primary.getPassword()));
            pool.setConnectionTimeout(Math.min(REPLICA_MILLIS, pool.getConnectionTimeout()));
            pool.setValidationTimeout(Math.min(REPLICA_MILLIS / 2, pool.getValidationTimeout()));
            gateways.bind(name, key + "[" + i + "].hikari", pool);
            longest = Math.max(longest, pool.getConnectionTimeout());
            builder.replica(pool);
        }
        return builder.timeout(Duration.ofMillis(longest)).build();
    }

    private HikariDataSource pool(String name, String poolName, Login login) {
        HikariDataSource pool =
                Pools.pool(name, login, gateways.properties(name).getDriverClassName(), gateways);
        // The gateway's pool settings may name its own database and pool.
        pool.setPoolName(poolName);
        pool.setJdbcUrl(login.url());
        Optional.ofNullable(login.username()).ifPresent(pool::setUsername);
        Optional.ofNullable(login.password()).ifPresent(pool::setPassword);
        return own(name, pool);
    }

    private HikariDataSource own(String name, HikariDataSource pool) {
        pools.add(pool);
        firstPools.putIfAbsent(name, pool);
        return pool;
    }
}
