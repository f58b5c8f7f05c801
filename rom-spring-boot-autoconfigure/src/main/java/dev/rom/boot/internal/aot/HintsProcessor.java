package dev.rom.boot.internal.aot;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.Command;
import dev.rom.core.Container;
import dev.rom.core.Mapper;
import dev.rom.core.Relation;
import dev.rom.core.RomRepository;
import dev.rom.core.error.ValidationError;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Registers what ROM reaches by reflection, and the files that it reads. */
final class HintsProcessor implements BeanFactoryInitializationAotProcessor {
    @Override
    public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
            ConfigurableListableBeanFactory beans) {
        if (beans.getBeanNamesForType(Container.class, true, false).length == 0) {
            return null;
        }
        List<Class<?>> components = Stream.of(Relation.class, Command.class, Mapper.class, RomRepository.class)
                .flatMap(kind -> Arrays.stream(beans.getBeanNamesForType(kind, true, false)))
                .map(name -> beans.getType(name, false))
                .filter(Objects::nonNull)
                .<Class<?>>map(ClassUtils::getUserClass)
                .toList();
        Environment environment = beans.getBean(Environment.class);
        return (generation, code) -> {
            RuntimeHints hints = generation.getRuntimeHints();
            new ComponentHints(hints.reflection(), beans.getBeanClassLoader()).register(components);
            hints.reflection().registerType(HikariConfig.class, MemberCategory.INVOKE_PUBLIC_METHODS);
            hints.reflection().registerType(HikariDataSource.class, MemberCategory.INVOKE_PUBLIC_METHODS);
            hints.reflection().registerType(ValidationError.class, MemberCategory.INVOKE_PUBLIC_METHODS);
            folders(environment).forEach(folder -> hints.resources().registerPattern(folder + "/**"));
        };
    }

    /** The conventional folders, and any on the class path that a gateway's properties name. */
    private static Set<String> folders(Environment environment) {
        Set<String> folders = new TreeSet<>(List.of("sql", "db/migration", "db/*/migration"));
        Binder.get(environment)
                .bind("rom.gateways", Bindable.mapOf(String.class, String.class))
                .orElseGet(Map::of)
                .forEach((key, value) -> {
                    if (key.contains("locations")) {
                        Arrays.stream(StringUtils.tokenizeToStringArray(value, ","))
                                .map(location -> location.replaceFirst("^classpath\\*?:", "")
                                        .replaceAll("^/+|/+$", "")
                                        .replace("{vendor}", "*"))
                                .filter(folder -> !folder.isEmpty() && !folder.contains(":"))
                                .forEach(folders::add);
                    }
                });
        return folders;
    }
}
