package dev.rom.boot.internal.sql;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.boot.GatewayProperties;
import dev.rom.boot.internal.gateway.BeanGatewayDefinition;
import dev.rom.boot.internal.gateway.BeanNames;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.sql.internal.sqlite.SqliteDialect;
import dev.rom.sql.internal.store.PoolSizes;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;

/** Makes and finds the data sources of gateways. */
public final class Pools {
    private Pools() {}

    /** Makes a gateway's pool, which connects at its first use. */
    public static HikariDataSource ownPool(
            String name, ConfiguredGateways gateways, ConfigurableListableBeanFactory beans) {
        GatewayProperties properties = gateways.properties(name);
        Optional<JdbcConnectionDetails> details =
                new BeanGatewayDefinition(name, gateways, beans).connectionDetails(JdbcConnectionDetails.class);
        if (details.isPresent()) {
            JdbcConnectionDetails given = details.get();
            return pool(
                    name,
                    new Login(name, given.getJdbcUrl(), given.getUsername(), given.getPassword()),
                    given.getDriverClassName(),
                    gateways);
        }
        String url = properties.getUrl();
        if (url != null) {
            return pool(
                    name,
                    new Login(name, url, properties.getUsername(), properties.getPassword()),
                    properties.getDriverClassName(),
                    gateways);
        }
        DataSourceProperties boots = beans.getBean(DataSourceProperties.class);
        Login login = new Login(
                name,
                boots.determineUrl(),
                properties.getUsername() != null ? properties.getUsername() : boots.determineUsername(),
                properties.getPassword() != null ? properties.getPassword() : boots.determinePassword());
        return pool(
                name,
                login,
                properties.getDriverClassName() != null ? properties.getDriverClassName() : boots.getDriverClassName(),
                gateways);
    }

    /** Makes a pool with a gateway's {@code hikari} settings, for any database of that gateway. */
    public static HikariDataSource pool(
            String name, Login login, @Nullable String driver, ConfiguredGateways gateways) {
        HikariDataSource pool = new HikariDataSource();
        pool.setPoolName(name);
        pool.setDriverClassName(
                login.driver(driver, gateways.classLoader()).getClass().getName());
        pool.setJdbcUrl(login.url());
        pool.setUsername(login.username());
        pool.setPassword(login.password());
        PoolSizes.fit(pool);
        if (name.equals(Rom.DEFAULT_GATEWAY)) {
            Binder.get(gateways.environment()).bind("spring.datasource.hikari", Bindable.ofInstance(pool));
        }
        gateways.bind(name, "hikari", pool);
        SqliteDialect.poolProperties(login.url()).forEach(pool.getDataSourceProperties()::putIfAbsent);
        return pool;
    }

    /** Returns the bean that a gateway names, or else its own pool, or else the application's data source. */
    public static DataSource of(String name, GatewayProperties properties, ListableBeanFactory beans) {
        String named = properties.getDataSource();
        String bean = named != null ? named : BeanNames.dataSource(name);
        boolean implicit = name.equals(Rom.DEFAULT_GATEWAY) && named == null && properties.getUrl() == null;
        DataSource unique = implicit ? beans.getBeanProvider(DataSource.class).getIfUnique() : null;
        if (unique != null) {
            return unique;
        }
        if (beans.containsBean(bean) && beans.isTypeMatch(bean, DataSource.class)) {
            return beans.getBean(bean, DataSource.class);
        }
        List<String> known = List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, DataSource.class));
        throw new SetupException(List.of(
                named != null
                        ? "Gateway '" + name + "' names the data source '" + named + "', but there is no such bean."
                                + Suggestions.among(named, "Data sources", known)
                        : "Gateway '" + name + "' has no database. Set 'rom.gateways." + name
                                + ".url', or name a bean in 'rom.gateways." + name + ".data-source'."
                                + Suggestions.list("Data sources", known)));
    }
}
