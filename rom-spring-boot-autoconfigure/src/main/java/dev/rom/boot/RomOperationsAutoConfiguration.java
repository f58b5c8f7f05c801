package dev.rom.boot;

import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.boot.internal.operations.GatewayHealth;
import dev.rom.boot.internal.operations.PoolMetrics;
import dev.rom.boot.internal.operations.ProblemDetails;
import dev.rom.boot.internal.operations.RomEndpoint;
import dev.rom.boot.internal.operations.StatementLog;
import dev.rom.boot.internal.operations.StatementObservations;
import dev.rom.core.Container;
import dev.rom.core.spi.StatementListener;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.HealthContributor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import tools.jackson.databind.json.JsonMapper;

/** Makes ROM visible to those who run the application. Each part is active only when its library is present. */
@AutoConfiguration(
        after = RomAutoConfiguration.class,
        afterName = "org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration")
@ConditionalOnBean({Container.class, ConfiguredGateways.class})
@EnableConfigurationProperties(RomProperties.class)
public final class RomOperationsAutoConfiguration {
    RomOperationsAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean(name = "romStatementLog")
    StatementListener romStatementLog(RomProperties properties) {
        return new StatementLog(properties.getLog());
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ObservationRegistry.class)
    static class Observing {
        @Bean
        @ConditionalOnBean(ObservationRegistry.class)
        @ConditionalOnMissingBean(name = "romStatementObservations")
        StatementListener romStatementObservations(ObservationRegistry registry) {
            return new StatementObservations(registry);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static class Metering {
        @Bean
        @ConditionalOnMissingBean(name = "romPoolMetrics")
        MeterBinder romPoolMetrics(ConfiguredGateways gateways, ListableBeanFactory beans) {
            return new PoolMetrics(gateways, beans);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(HealthContributor.class)
    static class Probing {
        @Bean
        @ConditionalOnEnabledHealthIndicator("rom")
        @ConditionalOnMissingBean(name = {"romHealthIndicator", "romHealthContributor"})
        HealthContributor romHealthContributor(Container container, ConfiguredGateways gateways) {
            return GatewayHealth.ofAll(container, gateways);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static class Describing {
        @Bean
        @ConditionalOnAvailableEndpoint
        @ConditionalOnMissingBean(name = "romEndpoint")
        RomEndpoint romEndpoint(Container container) {
            return new RomEndpoint(container);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(RestControllerAdvice.class)
    @ConditionalOnBooleanProperty("rom.problem-details.enabled")
    static class Answering {
        @Bean
        @ConditionalOnMissingBean(name = "romProblemDetails")
        ProblemDetails romProblemDetails(ObjectProvider<JsonMapper> json) {
            return new ProblemDetails(json.getIfUnique());
        }
    }
}
