package dev.rom.boot.internal.scan;

import dev.rom.boot.RomScan;
import dev.rom.core.Command;
import dev.rom.core.Mapper;
import dev.rom.core.Relation;
import dev.rom.core.RomRepository;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Registers each relation, command, mapper and repository class that is not a bean already. */
public final class ComponentRegistrar implements ImportBeanDefinitionRegistrar {
    private final Environment environment;
    private final ResourceLoader resources;
    private final ConfigurableListableBeanFactory beans;

    ComponentRegistrar(Environment environment, ResourceLoader resources, BeanFactory beans) {
        this.environment = environment;
        this.resources = resources;
        this.beans = (ConfigurableListableBeanFactory) beans;
    }

    @Override
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        Map<Class<?>, BeanDefinition> found = scan(registry);
        List<Class<?>> missing = found.keySet().stream()
                .filter(type -> !isBean(type, found.keySet()))
                .toList();
        for (Class<?> type : missing) {
            BeanDefinition definition = Objects.requireNonNull(found.get(type));
            AnnotationConfigUtils.processCommonDefinitionAnnotations((AnnotatedBeanDefinition) definition);
            String name = StringUtils.uncapitalizeAsProperty(type.getSimpleName());
            registry.registerBeanDefinition(registry.isBeanNameInUse(name) ? type.getName() : name, definition);
        }
    }

    /** A bean of a subclass stands for the class, unless the subclass is a component in its own right. */
    private boolean isBean(Class<?> type, Set<Class<?>> scanned) {
        return Arrays.stream(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false))
                .map(name -> beans.getType(name, false))
                .filter(Objects::nonNull)
                .map(ClassUtils::getUserClass)
                .anyMatch(existing -> existing == type || !scanned.contains(existing));
    }

    private Map<Class<?>, BeanDefinition> scan(BeanDefinitionRegistry registry) {
        var scanner = new ClassPathScanningCandidateComponentProvider(false, environment) {
            @Override
            protected BeanDefinitionRegistry getRegistry() {
                return registry;
            }
        };
        scanner.setResourceLoader(resources);
        Stream.of(Relation.class, Command.class, Mapper.class, RomRepository.class)
                .forEach(kind -> scanner.addIncludeFilter(new AssignableTypeFilter(kind)));
        // What is nested in one test must not reach the contexts of others. A slice's filter would hide everything.
        beans.getBeansOfType(TypeExcludeFilter.class, false, false).values().stream()
                .filter(filter -> filter.getClass().getSimpleName().equals("TestTypeExcludeFilter"))
                .forEach(scanner::addExcludeFilter);
        Map<Class<?>, BeanDefinition> found = new TreeMap<>(Comparator.comparing(Class::getName));
        for (String name : packages()) {
            for (BeanDefinition candidate : scanner.findCandidateComponents(name)) {
                Class<?> type = ClassUtils.resolveClassName(
                        Objects.requireNonNull(candidate.getBeanClassName()), resources.getClassLoader());
                if (!Modifier.isPrivate(type.getModifiers())
                        && !type.isAnonymousClass()
                        && !type.isLocalClass()
                        && !type.isEnum()) {
                    found.putIfAbsent(type, candidate);
                }
            }
        }
        return found;
    }

    private Set<String> packages() {
        Set<String> packages = new LinkedHashSet<>();
        if (AutoConfigurationPackages.has(beans)) {
            packages.addAll(AutoConfigurationPackages.get(beans));
        }
        Binder.get(environment)
                .bind("rom.packages", Bindable.listOf(String.class))
                .ifBound(packages::addAll);
        for (String name : beans.getBeanDefinitionNames()) {
            if (beans.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
                    && definition.getFactoryMethodMetadata() == null) {
                packages.addAll(named(definition.getMetadata()));
            }
        }
        packages.removeIf(String::isBlank);
        return packages;
    }

    private static List<String> named(AnnotationMetadata type) {
        MergedAnnotation<RomScan> scan = type.getAnnotations().get(RomScan.class);
        if (!scan.isPresent()) {
            return List.of();
        }
        List<String> named = Stream.concat(
                        Arrays.stream(scan.getStringArray("value")),
                        Arrays.stream(scan.getClassArray("basePackageClasses")).map(Class::getPackageName))
                .toList();
        return named.isEmpty() ? List.of(ClassUtils.getPackageName(type.getClassName())) : named;
    }
}
