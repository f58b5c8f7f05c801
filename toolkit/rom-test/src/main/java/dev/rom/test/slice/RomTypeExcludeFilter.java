package dev.rom.test.slice;

import dev.rom.boot.RomCustomizer;
import dev.rom.boot.SqlGatewayCustomizer;
import dev.rom.core.Command;
import dev.rom.core.Mapper;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.RomRepository;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.spi.StatementListener;
import dev.rom.core.tenant.TenantResolver;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.boot.test.context.filter.annotation.StandardAnnotationCustomizableTypeExcludeFilter;
import org.springframework.util.ClassUtils;

/** Lets through the components without which the container would behave otherwise than in the application. */
final class RomTypeExcludeFilter extends StandardAnnotationCustomizableTypeExcludeFilter<RomTest> {
    private static final String FLYWAY = "org.flywaydb.core.api.";
    private static final List<String> OPTIONAL = List.of(
            FLYWAY + "migration.JavaMigration",
            FLYWAY + "callback.Callback",
            "org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer",
            "org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy");

    RomTypeExcludeFilter(Class<?> testClass) {
        super(testClass);
    }

    @Override
    protected Set<Class<?>> getKnownIncludes() {
        Set<Class<?>> kinds = new LinkedHashSet<>(List.of(
                Relation.class,
                Command.class,
                Mapper.class,
                RomRepository.class,
                Gateway.class,
                Plugin.class,
                StatementListener.class,
                TenantResolver.class,
                RomCustomizer.class,
                SqlGatewayCustomizer.class));
        ClassLoader loader = getClass().getClassLoader();
        OPTIONAL.stream()
                .filter(name -> ClassUtils.isPresent(name, loader))
                .forEach(name -> kinds.add(ClassUtils.resolveClassName(name, loader)));
        return kinds;
    }
}
