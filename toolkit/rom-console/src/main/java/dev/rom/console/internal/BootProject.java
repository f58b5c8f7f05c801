package dev.rom.console.internal;

import dev.rom.boot.MigrationProperties;
import dev.rom.boot.internal.gateway.BeanNames;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.boot.internal.sql.MigrationRegistrar;
import dev.rom.boot.internal.sql.RoutedSources;
import dev.rom.core.Command;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.RomRepository;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.sql.internal.route.TenantFlyway;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * A Spring Boot application, of which only the beans that are asked for are made. So no server, runner or schedule
 * starts, and the migrations can be looked at before anything applies them.
 */
final class BootProject implements Project {
    private final ConfigurableApplicationContext context = new OnDemand();

    BootProject(String className, List<String> properties) {
        if (!ClassUtils.isPresent(className, null)) {
            throw new UsageException("There is no class " + Suggestions.quote(className)
                    + " on the class path. Give --app the full name of the @SpringBootApplication.");
        }
        SpringApplication application = new SpringApplication(ClassUtils.resolveClassName(className, null));
        application.setWebApplicationType(WebApplicationType.NONE);
        application.setApplicationContextFactory(type -> context);
        application.setBannerMode(Banner.Mode.OFF);
        application.setDefaultProperties(
                Map.of("logging.level.root", "warn", "spring.devtools.restart.enabled", "false"));
        SpringApplicationRunListener stop = new SpringApplicationRunListener() {
            @Override
            public void contextLoaded(ConfigurableApplicationContext loaded) {
                throw new SpringApplication.AbandonedRunException(loaded);
            }
        };
        try {
            SpringApplication.withHook(running -> stop, () -> application.run(properties.toArray(String[]::new)));
        } catch (SpringApplication.AbandonedRunException beforeItsRunners) {
            context.refresh();
        }
    }

    @Override
    public Container container() {
        return context.getBean(Container.class);
    }

    @Override
    public Map<String, Object> objects() {
        Map<String, Object> objects = new LinkedHashMap<>();
        objects.put("context", context);
        for (Class<?> kind : List.of(RomRepository.class, Command.class)) {
            context.getBeansOfType(kind)
                    .values()
                    .forEach(bean ->
                            objects.put(ClassUtils.getShortNameAsProperty(ClassUtils.getUserClass(bean)), bean));
        }
        return objects;
    }

    @Override
    public Map<String, Flyway> migrations() {
        ConfiguredGateways gateways = context.getBean(ConfiguredGateways.class);
        Set<String> names = new LinkedHashSet<>(List.of(Rom.DEFAULT_GATEWAY));
        names.addAll(gateways.names());
        Map<String, Flyway> migrations = new LinkedHashMap<>();
        for (String gateway : names) {
            String bean = BeanNames.of(gateway, "Flyway");
            if (context.containsBean(bean)
                    && !Boolean.FALSE.equals(
                            gateways.properties(gateway).getFlyway().getEnabled())) {
                migrations.put(gateway, context.getBean(bean, Flyway.class));
            }
        }
        return migrations;
    }

    @Override
    public Map<String, Flyway> byTenant(String gateway, Flyway settings) {
        Map<String, Flyway> migrations = new LinkedHashMap<>();
        context.getBean(RoutedSources.class)
                .unmigrated(
                        gateway,
                        (tenant, database, schema) ->
                                migrations.put(tenant, TenantFlyway.of(settings.getConfiguration(), database, schema)));
        return migrations;
    }

    @Override
    public Optional<String> firstLocation(String gateway) {
        ConfiguredGateways gateways = context.getBean(ConfiguredGateways.class);
        boolean awaitsFiles = gateways.names().contains(gateway)
                && gateways.isSql(gateway)
                && !gateway.equals(Rom.DEFAULT_GATEWAY)
                && !gateways.bind(gateway, "flyway", new MigrationProperties())
                && !context.containsBean(BeanNames.of(gateway, "Flyway"));
        return awaitsFiles ? Optional.of(MigrationRegistrar.defaultLocation(gateway)) : Optional.empty();
    }

    @Override
    public DataSource dataSource(String gateway) {
        DataSource tenants = context.getBean(RoutedSources.class).unmigrated(gateway, (tenant, database, schema) -> {});
        if (tenants != null) {
            return tenants;
        }
        String named =
                context.getBean(ConfiguredGateways.class).properties(gateway).getDataSource();
        String bean = named != null ? named : BeanNames.dataSource(gateway);
        if (context.containsBean(bean)) {
            return context.getBean(bean, DataSource.class);
        } else if (gateway.equals(Rom.DEFAULT_GATEWAY)) {
            return context.getBean(DataSource.class);
        }
        throw new UsageException("The application has no SQL gateway " + Suggestions.quote(gateway) + "."
                + Suggestions.among(
                        gateway,
                        "Gateways",
                        context.getBean(ConfiguredGateways.class).names()));
    }

    @Override
    public void close() {
        context.close();
    }

    private static final class OnDemand extends AnnotationConfigApplicationContext {
        @Override
        protected void finishBeanFactoryInitialization(ConfigurableListableBeanFactory beans) {
            if (!beans.hasEmbeddedValueResolver()) {
                beans.addEmbeddedValueResolver(getEnvironment()::resolvePlaceholders);
            }
            beans.freezeConfiguration();
        }

        @Override
        protected void finishRefresh() {
            // Lifecycle beans are servers, listeners and schedules.
        }

        @Override
        public boolean isRunning() {
            return false;
        }
    }
}
