package dev.rom.boot.internal.sql;

import com.zaxxer.hikari.HikariConfigMXBean;
import com.zaxxer.hikari.HikariDataSource;
import dev.rom.boot.MigrationProperties;
import dev.rom.boot.RomAutoConfiguration;
import dev.rom.boot.internal.gateway.BeanGatewayDefinition;
import dev.rom.boot.internal.gateway.BeanNames;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.boot.internal.gateway.Definitions;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import dev.rom.sql.FlywayMigration;
import dev.rom.sql.TenantDataSource;
import dev.rom.sql.TenantMigration;
import dev.rom.sql.internal.error.Redaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.apache.commons.logging.LogFactory;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationInitializer;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.boot.jdbc.DatabaseDriver;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;
import org.springframework.util.ClassUtils;

/** Makes the Flyway beans of gateways. Loaded only when Flyway is present. */
public final class Migrations {
    private Migrations() {}

    static void register(String name, Definitions definitions, ConfiguredGateways gateways) {
        RootBeanDefinition flyway = Definitions.of(name, Flyway.class, Migrations.class, "flyway");
        RootBeanDefinition initializer = Definitions.of(
                name,
                FlywayMigrationInitializer.class,
                Migrations.class,
                RoutingSettings.hasTenants(gateways.properties(name)) ? "tenantInitializer" : "initializer");
        // Spring Boot passes over such beans, and so still migrates the default gateway.
        flyway.setDefaultCandidate(false);
        initializer.setDefaultCandidate(false);
        definitions.add(BeanNames.of(name, "Flyway"), flyway);
        definitions.add(BeanNames.of(name, "FlywayInitializer"), initializer);
    }

    static void registerForDefault(Definitions definitions, ConfiguredGateways gateways) {
        String name = Rom.DEFAULT_GATEWAY;
        if (Boolean.FALSE.equals(gateways.properties(name).getFlyway().getEnabled())) {
            definitions.add(
                    BeanNames.of(name, "FlywayInitializer"),
                    Definitions.of(name, FlywayMigrationInitializer.class, Migrations.class, "idleInitializer"));
        } else if (gateways.isSql(name)) {
            if (RoutingSettings.hasTenants(gateways.properties(name))) {
                definitions.add(
                        BeanNames.of(name, "FlywayInitializer"),
                        Definitions.of(name, FlywayMigrationInitializer.class, Migrations.class, "tenantInitializer"));
            }
            definitions.add(
                    "romFlywayCustomizer",
                    Definitions.of(name, FlywayConfigurationCustomizer.class, Migrations.class, "customizer"));
        }
    }

    public static Flyway flyway(String name, ConfiguredGateways gateways, ConfigurableListableBeanFactory beans) {
        return configuration(name, unrouted(name, gateways, beans), gateways).load();
    }

    /** Returns a gateway's Flyway settings, for any database of that gateway. */
    public static FluentConfiguration configuration(String name, DataSource dataSource, ConfiguredGateways gateways) {
        FluentConfiguration flyway = new FluentConfiguration(
                        Objects.requireNonNullElse(gateways.classLoader(), Migrations.class.getClassLoader()))
                .dataSource(dataSource)
                .locations(MigrationRegistrar.defaultLocation(name))
                // A misspelt location would otherwise pass for one without migrations.
                .failOnMissingLocations(gateways.properties(name).getFlyway().getLocations() != null);
        connectSeparately(name, flyway, dataSource, gateways);
        apply(name, flyway, gateways);
        return flyway;
    }

    public static FlywayMigrationInitializer initializer(String name, ConfigurableListableBeanFactory beans) {
        return new FlywayMigrationInitializer(
                beans.getBean(BeanNames.of(name, "Flyway"), Flyway.class),
                beans.getBeanProvider(FlywayMigrationStrategy.class).getIfAvailable());
    }

    /** Migrates each tenant by adding it. The gateway's Flyway bean only holds the settings. */
    public static FlywayMigrationInitializer tenantInitializer(
            String name, ConfiguredGateways gateways, ConfigurableListableBeanFactory beans) {
        TenantDataSource tenants = beans.getBean(BeanNames.dataSource(name), TenantDataSource.class);
        return new FlywayMigrationInitializer(
                Flyway.configure().load(),
                unused -> RoutedSources.tenantsOf(gateways.properties(name)).forEach(tenants::add));
    }

    static TenantMigration ofTenants(String name, ConfigurableListableBeanFactory beans) {
        return (tenant, dataSource, schema) -> FlywayMigration.of(
                        beans.getBean(BeanNames.of(name, "Flyway"), Flyway.class)
                                .getConfiguration())
                .migrate(tenant, dataSource, schema);
    }

    /** Returns the gateway's data source, or the plain pool behind one that needs a tenant or has replicas. */
    private static DataSource unrouted(
            String name, ConfiguredGateways gateways, ConfigurableListableBeanFactory beans) {
        DataSource own = Pools.of(name, gateways.properties(name), beans);
        return RoutingSettings.isRouted(gateways.properties(name))
                ? beans.getBean(RoutedSources.class).firstPool(name)
                : own;
    }

    /** Takes the place of Spring Boot's initializer, so that the gateway of this name is not migrated. */
    public static FlywayMigrationInitializer idleInitializer(String name) {
        return new FlywayMigrationInitializer(
                Flyway.configure().load(), flyway -> LogFactory.getLog(RomAutoConfiguration.class)
                        .debug("Gateway '" + name + "' is not migrated."));
    }

    public static FlywayConfigurationCustomizer customizer(
            String name, ConfiguredGateways gateways, ConfigurableListableBeanFactory beans) {
        return flyway -> {
            DataSource chosen = flyway.getDataSource();
            DataSource own = gateways.names().contains(name) ? unrouted(name, gateways, beans) : chosen;
            // Spring Boot took the application's primary data source, which need not be this gateway's.
            if (chosen.equals(beans.getBeanProvider(DataSource.class).getIfUnique())) {
                flyway.dataSource(own);
            }
            // Connection details put a test's database in the place of the configured one, for migrations too.
            if (beans.getBeanProvider(JdbcConnectionDetails.class).stream()
                    .allMatch(BeanGatewayDefinition::isFromProperties)) {
                connectSeparately(name, flyway, own, gateways);
            }
            apply(name, flyway, gateways);
        };
    }

    private static void connectSeparately(
            String name, FluentConfiguration flyway, DataSource own, ConfiguredGateways gateways) {
        MigrationProperties given = gateways.properties(name).getFlyway();
        if (given.getUrl() != null || given.getUser() != null || given.getPassword() != null) {
            flyway.dataSource(separate(name, given, own, gateways));
        }
    }

    private static void apply(String name, FluentConfiguration flyway, ConfiguredGateways gateways) {
        MigrationProperties given = gateways.properties(name).getFlyway();
        if (!given.getProperties().isEmpty()) {
            flyway.configuration(given.getProperties().entrySet().stream()
                    .collect(Collectors.toMap(setting -> "flyway." + setting.getKey(), Map.Entry::getValue)));
        }
        Optional<String> url = urlOf(flyway.getDataSource());
        url.flatMap(Vendor::of).ifPresent(vendor -> requireModule(name, vendor, gateways));
        Optional.ofNullable(given.getLocations())
                .ifPresent(locations -> flyway.locations(locations.stream()
                        .map(location -> location.contains("{vendor}")
                                ? location.replace("{vendor}", vendorId(flyway.getDataSource()))
                                : location)
                        .toArray(String[]::new)));
        Optional.ofNullable(given.getSchemas()).ifPresent(schemas -> flyway.schemas(schemas.toArray(String[]::new)));
        Optional.ofNullable(given.getDefaultSchema()).ifPresent(flyway::defaultSchema);
        Optional.ofNullable(given.getTable()).ifPresent(flyway::table);
        Optional.ofNullable(given.getBaselineOnMigrate()).ifPresent(flyway::baselineOnMigrate);
        Optional.ofNullable(given.getBaselineVersion()).ifPresent(flyway::baselineVersion);
        Optional.ofNullable(given.getTarget()).ifPresent(flyway::target);
        Optional.ofNullable(given.getOutOfOrder()).ifPresent(flyway::outOfOrder);
        Optional.ofNullable(given.getConnectRetries()).ifPresent(flyway::connectRetries);
        Map<String, String> placeholders = new HashMap<>(flyway.getPlaceholders());
        placeholders.putAll(given.getPlaceholders());
        flyway.placeholders(placeholders);
    }

    /** Connects without a pool, so that no connection with the rights to migrate stays open. */
    private static DataSource separate(
            String name, MigrationProperties given, DataSource own, ConfiguredGateways gateways) {
        Optional<HikariDataSource> pool = poolOf(own);
        String url = Optional.ofNullable(given.getUrl())
                .or(() -> urlOf(own))
                .orElseThrow(() -> new SetupException(List.of("Gateway '" + name
                        + "' migrates as another user, but its data source does not tell its URL. Set 'rom.gateways."
                        + name + ".flyway.url'.")));
        Login login = new Login(
                name,
                url,
                given.getUser() != null
                        ? given.getUser()
                        : pool.map(HikariDataSource::getUsername).orElse(null),
                given.getPassword() != null
                        ? given.getPassword()
                        : pool.map(HikariDataSource::getPassword).orElse(null));
        Optional<HikariDataSource> sameDatabase = pool.filter(unused -> given.getUrl() == null);
        String driver = sameDatabase.map(HikariDataSource::getDriverClassName).orElse(null);
        SimpleDriverDataSource separate =
                new SimpleDriverDataSource(login.driver(driver, gateways.classLoader()), login.url());
        separate.setUsername(login.username());
        separate.setPassword(login.password());
        // These may ask for TLS, or say where the application's tables are.
        sameDatabase.ifPresent(settings -> {
            separate.setConnectionProperties(settings.getDataSourceProperties());
            separate.setCatalog(settings.getCatalog());
            separate.setSchema(settings.getSchema());
        });
        return separate;
    }

    private static void requireModule(String name, Vendor vendor, ConfiguredGateways gateways) {
        String module = vendor.flywayClass();
        if (module != null && !ClassUtils.isPresent(module, gateways.classLoader())) {
            throw new SetupException(List.of("Flyway cannot migrate gateway '" + name + "' without its module for "
                    + vendor.driver().getId() + ". Add the dependency " + vendor.flywayDependency()
                    + ", or set 'rom.gateways." + name + ".flyway.enabled' to false."));
        }
    }

    private static String vendorId(DataSource dataSource) {
        return DatabaseDriver.fromJdbcUrl(urlOf(dataSource).orElseGet(() -> {
                    try (Connection connection = dataSource.getConnection()) {
                        return connection.getMetaData().getURL();
                    } catch (SQLException failure) {
                        throw new SetupException(
                                "The {vendor} of a migration's location cannot be told.",
                                Redaction.withoutPasswords(failure));
                    }
                }))
                .getId();
    }

    private static Optional<String> urlOf(DataSource dataSource) {
        return dataSource instanceof AbstractDriverBasedDataSource plain
                ? Optional.ofNullable(plain.getUrl())
                : poolOf(dataSource).map(HikariDataSource::getJdbcUrl);
    }

    private static Optional<HikariDataSource> poolOf(DataSource dataSource) {
        return Optional.ofNullable(
                DataSourceUnwrapper.unwrap(dataSource, HikariConfigMXBean.class, HikariDataSource.class));
    }
}
