package dev.rom.boot.internal.sql;

import dev.rom.boot.MigrationProperties;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.boot.internal.gateway.Definitions;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.ResourcePatternUtils;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/**
 * Registers a Flyway and its initializer for each SQL gateway that has migrations. The default gateway keeps Spring
 * Boot's own, so that everything written for that one goes on working.
 */
public final class MigrationRegistrar implements ImportBeanDefinitionRegistrar {
    private final BeanFactory beans;
    private final ResourceLoader resources;
    private final ConfiguredGateways gateways;

    MigrationRegistrar(Environment environment, BeanFactory beans, ResourceLoader resources) {
        this.beans = beans;
        this.resources = resources;
        this.gateways = new ConfiguredGateways(environment, resources.getClassLoader());
    }

    /** Returns where a gateway's migrations are when it does not say. */
    public static String defaultLocation(String gateway) {
        return gateway.equals(Rom.DEFAULT_GATEWAY)
                ? "classpath:db/migration"
                : "classpath:db/" + gateway + "/migration";
    }

    @Override
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        Definitions definitions = new Definitions(registry, beans);
        boolean present = ClassUtils.isPresent(
                        "org.springframework.boot.flyway.autoconfigure.FlywayMigrationInitializer",
                        resources.getClassLoader())
                && ClassUtils.isPresent("org.flywaydb.core.Flyway", resources.getClassLoader());
        boolean on = gateways.environment().getProperty("spring.flyway.enabled", Boolean.class, true);
        for (String name : gateways.names()) {
            Boolean enabled = gateways.properties(name).getFlyway().getEnabled();
            boolean configured = gateways.bind(name, "flyway", new MigrationProperties());
            if (!present && configured && !Boolean.FALSE.equals(enabled)) {
                throw new SetupException(List.of("Gateway '" + name + "' has Flyway settings, but Flyway is not on the"
                        + " class path. Add the dependency org.springframework.boot:spring-boot-starter-flyway."));
            }
            if (present
                    && gateways.isSql(name)
                    && !name.equals(Rom.DEFAULT_GATEWAY)
                    && (enabled != null ? enabled : on && (configured || hasMigrations(name)))) {
                refuseNesting(name, on);
                Migrations.register(name, definitions, gateways);
            }
        }
        if (present && on) {
            Migrations.registerForDefault(definitions, gateways);
        }
    }

    private boolean hasMigrations(String name) {
        try {
            String pattern = defaultLocation(name).replace("classpath:", "classpath*:") + "/**/*.*";
            return ResourcePatternUtils.getResourcePatternResolver(resources).getResources(pattern).length > 0;
        } catch (IOException failure) {
            throw new SetupException("The migrations of gateway '" + name + "' cannot be listed.", failure);
        }
    }

    private void refuseNesting(String name, boolean defaultMigrates) {
        MigrationProperties main = gateways.properties(Rom.DEFAULT_GATEWAY).getFlyway();
        if (!defaultMigrates || Boolean.FALSE.equals(main.getEnabled())) {
            return;
        }
        List<String> outer = main.getLocations() != null
                ? main.getLocations()
                : Binder.get(gateways.environment())
                        .bind("spring.flyway.locations", Bindable.listOf(String.class))
                        .orElseGet(() -> List.of(defaultLocation(Rom.DEFAULT_GATEWAY)));
        for (String inner : Objects.requireNonNullElse(
                gateways.properties(name).getFlyway().getLocations(), List.of(defaultLocation(name)))) {
            for (String above : outer) {
                if (folder(inner).startsWith(folder(above)) && !folder(inner).equals(folder(above))) {
                    throw new SetupException(List.of("The migrations of gateway '" + name + "' in " + inner
                            + " lie below those of the default gateway in " + above + ". Flyway scans subfolders, and"
                            + " would apply them to both databases. Move them, for example to " + defaultLocation(name)
                            + "."));
                }
            }
        }
    }

    private static String folder(String location) {
        return location.replaceFirst("^(classpath:)?/*", "").replaceFirst("/*$", "/");
    }
}
