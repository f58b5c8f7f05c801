package dev.rom.boot;

import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.boot.internal.sql.PoolRegistrar;
import dev.rom.boot.internal.sql.RoutedSources;
import dev.rom.core.tenant.TenantResolver;
import dev.rom.core.tenant.Tenants;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.function.SingletonSupplier;

/** Makes a pool for each SQL gateway that has a URL. The default gateway's takes the place of Spring Boot's own. */
@AutoConfiguration(before = DataSourceAutoConfiguration.class)
@Import(PoolRegistrar.class)
public final class RomDataSourceAutoConfiguration {
    RomDataSourceAutoConfiguration() {}

    @Bean
    ConfiguredGateways romConfiguredGateways(Environment environment, ResourceLoader resources) {
        return new ConfiguredGateways(environment, resources.getClassLoader());
    }

    @Bean
    RoutedSources romRoutedSources(ConfiguredGateways gateways, ConfigurableListableBeanFactory beans) {
        return new RoutedSources(gateways, beans);
    }

    // The resolver is made at its first use: it may need relations, which need the data sources.
    @Bean
    @ConditionalOnMissingBean
    Tenants romTenants(ObjectProvider<TenantResolver> resolvers) {
        SingletonSupplier<TenantResolver> resolver =
                SingletonSupplier.of(() -> resolvers.getIfAvailable(() -> Optional::empty));
        return Tenants.resolvedBy(() -> resolver.obtain().currentTenant());
    }
}
