package dev.rom.boot.internal.sql;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.rom.boot.GatewayProperties;
import dev.rom.boot.RomAutoConfiguration;
import dev.rom.boot.internal.gateway.BeanNames;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.boot.internal.gateway.Definitions;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import dev.rom.sql.ReplicatedDataSource;
import dev.rom.sql.TenantDataSource;
import java.util.List;
import javax.sql.DataSource;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;

/** Registers the pools, before Spring Boot decides whether to make a data source of its own. */
public final class PoolRegistrar implements ImportBeanDefinitionRegistrar {
    private final BeanFactory beans;
    private final ConfiguredGateways gateways;

    PoolRegistrar(Environment environment, BeanFactory beans, ResourceLoader resources) {
        this.beans = beans;
        this.gateways = new ConfiguredGateways(environment, resources.getClassLoader());
    }

    @Override
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        Definitions definitions = new Definitions(registry, beans);
        gateways.names().stream().filter(gateways::isSql).forEach(name -> register(name, definitions));
    }

    private void register(String name, Definitions definitions) {
        GatewayProperties properties = gateways.properties(name);
        boolean isDefault = name.equals(Rom.DEFAULT_GATEWAY);
        boolean mayBePrimary =
                isDefault && definitions.primary(DataSource.class).isEmpty();
        boolean describesPool = properties.getUrl() != null
                || properties.getUsername() != null
                || properties.getPassword() != null
                || properties.getDriverClassName() != null
                || gateways.bind(name, "hikari", new HikariConfig());
        String named = properties.getDataSource();
        if (RoutingSettings.isRouted(properties)) {
            RoutingSettings.check(
                    name,
                    properties,
                    named != null
                            || definitions.has(BeanNames.dataSource(name))
                            || (isDefault
                                    && properties.getUrl() == null
                                    && !definitions.candidates(DataSource.class).isEmpty()));
            RootBeanDefinition routed = RoutingSettings.hasTenants(properties)
                    ? Definitions.of(name, TenantDataSource.class, RoutedSources.class, "tenanted")
                    : Definitions.of(name, ReplicatedDataSource.class, RoutedSources.class, "replicated");
            routed.setPrimary(mayBePrimary);
            routed.setDefaultCandidate(isDefault);
            definitions.add(BeanNames.dataSource(name), routed);
        } else if (named != null) {
            if (describesPool) {
                throw new SetupException(List.of("Gateway '" + name + "' names the data source '" + named
                        + "', and also describes a pool of its own. Remove 'data-source', or else 'url', 'username',"
                        + " 'password', 'driver-class-name' and 'hikari'."));
            }
            BeanDefinition existing = definitions.definition(named);
            if (existing != null && mayBePrimary) {
                existing.setPrimary(true);
            }
        } else if (describesPool) {
            boolean givesWay = definitions.has(BeanNames.dataSource(name))
                    || (isDefault
                            && properties.getUrl() == null
                            && !definitions.candidates(DataSource.class).isEmpty());
            if (givesWay) {
                LogFactory.getLog(RomAutoConfiguration.class)
                        .warn(
                                "Gateway '" + name
                                        + "' uses the application's own DataSource bean, so its URL, login and pool settings do not apply.");
            } else if (isDefault || properties.getUrl() != null) {
                RootBeanDefinition pool = Definitions.of(name, HikariDataSource.class, Pools.class, "ownPool");
                pool.setPrimary(mayBePrimary);
                // Spring Boot passes over such a bean, and so still makes the default data source.
                pool.setDefaultCandidate(isDefault);
                definitions.add(BeanNames.dataSource(name), pool);
            }
        }
    }
}
