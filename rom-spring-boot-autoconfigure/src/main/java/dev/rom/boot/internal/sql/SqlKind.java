package dev.rom.boot.internal.sql;

import dev.rom.boot.GatewayDefinition;
import dev.rom.boot.GatewayKind;
import dev.rom.boot.GatewayProperties;
import dev.rom.boot.SqlGatewayCustomizer;
import dev.rom.boot.internal.container.LateBeans;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.boot.internal.gateway.Definitions;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.sql.Dialects;
import dev.rom.sql.ReplicatedDataSource;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.TenantDataSource;
import dev.rom.sql.dialect.Dialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.PlatformTransactionManager;

/** Builds SQL gateways. */
public final class SqlKind implements GatewayKind {
    private static final int PROBE_SECONDS = 5;
    private static final Map<String, Supplier<Dialect>> DIALECTS = Map.of(
            "standard", Dialects::standard,
            "h2", Dialects::h2,
            "postgresql", Dialects::postgresql,
            "mysql", Dialects::mysql,
            "mariadb", Dialects::mariadb,
            "sqlite", Dialects::sqlite,
            "shardingsphere", Dialects::shardingSphere);

    @Override
    public String adapter() {
        return ConfiguredGateways.SQL;
    }

    @Override
    public List<String> urlPrefixes() {
        return List.of("jdbc:");
    }

    @Override
    public Set<String> keys() {
        return Set.of(
                "url",
                "username",
                "password",
                "driver-class-name",
                "data-source",
                "dialect",
                "timeout",
                "fetch-size",
                "bulk-threshold",
                "sql",
                "hikari",
                "flyway",
                "replicas",
                "tenants");
    }

    @Override
    public Class<SqlGateway> gatewayType() {
        return SqlGateway.class;
    }

    @Override
    public boolean transactional() {
        return true;
    }

    @Override
    public Gateway create(GatewayDefinition definition) {
        GatewayProperties properties = definition.properties();
        DataSource dataSource = Pools.of(definition.name(), properties, definition.beans());
        SqlGateway.Builder builder = SqlGateway.builder(dataSource);
        builder.sqlFiles(SqlFileSettings.of(definition));
        Optional.ofNullable(properties.getTimeout()).ifPresent(builder::statementTimeout);
        Optional.ofNullable(properties.getFetchSize()).ifPresent(builder::fetchSize);
        Optional.ofNullable(properties.getBulkThreshold()).ifPresent(builder::bulkThreshold);
        Optional.ofNullable(properties.getDialect())
                .map(name -> dialect(name, definition))
                .ifPresent(builder::dialect);
        applicationsManager(definition, dataSource).ifPresent(builder::transactionManager);
        definition
                .beans()
                .getBeanProvider(SqlGatewayCustomizer.class)
                .orderedStream()
                .forEach(customizer -> customizer.customize(definition.name(), builder));
        return builder.build();
    }

    @Override
    public Map<String, Object> probe(Gateway gateway) throws SQLException {
        DataSource dataSource = ((SqlGateway) gateway).dataSource();
        Map<String, Object> details = new LinkedHashMap<>();
        if (dataSource.isWrapperFor(TenantDataSource.class)) {
            TenantDataSource tenants = dataSource.unwrap(TenantDataSource.class);
            for (DataSource database : tenants.databases()) {
                details.putAll(probe(database));
            }
            details.put("tenants", tenants.tenants().size());
            return details;
        }
        details.putAll(probe(dataSource));
        if (dataSource.isWrapperFor(ReplicatedDataSource.class)) {
            details.put(
                    "availableReplicas",
                    dataSource.unwrap(ReplicatedDataSource.class).availableReplicas());
        }
        return details;
    }

    private static Map<String, Object> probe(DataSource dataSource) throws SQLException {
        try (Connection connection = dataSource.getConnection()) {
            if (!connection.isValid(PROBE_SECONDS)) {
                throw new SQLException("The database did not answer within " + PROBE_SECONDS + " seconds.");
            }
            return Map.of("database", connection.getMetaData().getDatabaseProductName());
        }
    }

    private static Dialect dialect(String name, GatewayDefinition definition) {
        List<String> known = new ArrayList<>(List.of(definition.beans().getBeanNamesForType(Dialect.class)));
        if (known.contains(name)) {
            return definition.beans().getBean(name, Dialect.class);
        }
        Supplier<Dialect> builtIn = DIALECTS.get(name.toLowerCase(Locale.ROOT));
        if (builtIn == null) {
            known.addAll(new TreeSet<>(DIALECTS.keySet()));
            throw new SetupException(List.of("Gateway '" + definition.name() + "' names the unknown dialect '" + name
                    + "'." + Suggestions.among(name, "Dialects", known)));
        }
        return builtIn.get();
    }

    /** Finds a manager that the application, or JPA's auto-configuration, has declared for the data source. */
    private static Optional<PlatformTransactionManager> applicationsManager(
            GatewayDefinition definition, DataSource dataSource) {
        ConfigurableListableBeanFactory beans = (ConfigurableListableBeanFactory) definition.beans();
        return Arrays.stream(beans.getBeanNamesForType(PlatformTransactionManager.class, false, false))
                .filter(bean ->
                        !beans.containsBeanDefinition(bean) || !Definitions.isOurs(beans.getBeanDefinition(bean)))
                .flatMap(bean -> LateBeans.unlessStarting(beans, bean).stream())
                .map(PlatformTransactionManager.class::cast)
                .filter(manager -> manages(manager, dataSource, definition.name()))
                .findFirst();
    }

    /** JDBC's, JPA's and Hibernate's managers share no interface that tells their data source. */
    private static boolean manages(PlatformTransactionManager manager, DataSource dataSource, String gateway) {
        BeanWrapperImpl properties = new BeanWrapperImpl(manager);
        DataSource target =
                dataSource instanceof TransactionAwareDataSourceProxy proxy ? proxy.getTargetDataSource() : dataSource;
        return properties.isReadableProperty("dataSource")
                ? Objects.equals(properties.getPropertyValue("dataSource"), target)
                : gateway.equals(Rom.DEFAULT_GATEWAY)
                        && manager.getClass().getName().endsWith("JtaTransactionManager");
    }
}
