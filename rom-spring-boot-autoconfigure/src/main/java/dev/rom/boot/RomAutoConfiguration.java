package dev.rom.boot;

import dev.rom.boot.internal.container.ContainerAssembler;
import dev.rom.boot.internal.container.OwnGatewayTransactions;
import dev.rom.boot.internal.container.RelationPostProcessor;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.boot.internal.gateway.GatewayRegistrar;
import dev.rom.boot.internal.scan.ComponentRegistrar;
import dev.rom.boot.internal.sql.MigrationRegistrar;
import dev.rom.core.Container;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.sql.init.dependency.DatabaseInitializationDependencyConfigurer;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Role;

/**
 * Makes beans of the gateways, of their transaction managers and migrations, of the relations, commands, mappers and
 * repositories that it finds, and of the {@link Container}. Each gives way to the application's own.
 */
@AutoConfiguration(
        after = {RomDataSourceAutoConfiguration.class, DataSourceAutoConfiguration.class},
        afterName = "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration",
        before = {
            DataSourceTransactionManagerAutoConfiguration.class,
            DataSourceInitializationAutoConfiguration.class,
            JdbcTemplateAutoConfiguration.class
        },
        beforeName = {
            "org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration",
            "org.springframework.boot.jdbc.autoconfigure.health.DataSourceHealthContributorAutoConfiguration",
            "org.springframework.boot.jdbc.autoconfigure.metrics.DataSourcePoolMetricsAutoConfiguration"
        })
@EnableConfigurationProperties(RomProperties.class)
@Import({
    GatewayRegistrar.class,
    MigrationRegistrar.class,
    ComponentRegistrar.class,
    DatabaseInitializationDependencyConfigurer.class
})
public final class RomAutoConfiguration {
    RomAutoConfiguration() {}

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static RelationPostProcessor romRelationPostProcessor() {
        return new RelationPostProcessor();
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static OwnGatewayTransactions romOwnGatewayTransactions() {
        return new OwnGatewayTransactions();
    }

    @Bean
    @Lazy(false)
    ContainerAssembler romContainerAssembler(ConfigurableListableBeanFactory beans, RomProperties properties) {
        return new ContainerAssembler(beans, properties);
    }

    // Never lazy: wrong code must not start.
    @Bean
    @Lazy(false)
    @ConditionalOnMissingBean
    @DependsOnDatabaseInitialization
    Container romContainer(ContainerAssembler assembler, ConfiguredGateways gateways) {
        return assembler.assemble(gateways);
    }
}
