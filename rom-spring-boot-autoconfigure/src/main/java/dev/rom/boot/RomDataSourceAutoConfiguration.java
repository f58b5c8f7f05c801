package dev.rom.boot;

import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.boot.internal.sql.PoolRegistrar;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;

/** Makes a pool for each SQL gateway that has a URL. The default gateway's takes the place of Spring Boot's own. */
@AutoConfiguration(before = DataSourceAutoConfiguration.class)
@Import(PoolRegistrar.class)
public final class RomDataSourceAutoConfiguration {
    RomDataSourceAutoConfiguration() {}

    @Bean
    ConfiguredGateways romConfiguredGateways(Environment environment, ResourceLoader resources) {
        return new ConfiguredGateways(environment, resources.getClassLoader());
    }
}
