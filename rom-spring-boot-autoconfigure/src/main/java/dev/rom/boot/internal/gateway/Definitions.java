package dev.rom.boot.internal.gateway;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;

/** Registers the beans of gateways, in a form from which Spring AOT can generate code. */
public final class Definitions {
    private final BeanDefinitionRegistry registry;
    private final ConfigurableListableBeanFactory beans;

    public Definitions(BeanDefinitionRegistry registry, BeanFactory beans) {
        this.registry = registry;
        this.beans = (ConfigurableListableBeanFactory) beans;
    }

    /**
     * Returns a definition that has the gateway's name as its qualifier.
     *
     * @param method a static method that takes the gateway's name, and then any beans
     */
    public static RootBeanDefinition of(String gateway, Class<?> type, Class<?> factory, String method) {
        RootBeanDefinition definition = new RootBeanDefinition(factory);
        definition.setUniqueFactoryMethodName(method);
        definition.setTargetType(type);
        definition.setAutowireMode(AbstractBeanDefinition.AUTOWIRE_CONSTRUCTOR);
        definition.getConstructorArgumentValues().addIndexedArgumentValue(0, gateway);
        definition.addQualifier(new AutowireCandidateQualifier(Qualifier.class, gateway));
        return definition;
    }

    /** Tells a bean that {@link #of} described from one of the application's. */
    public static boolean isOurs(BeanDefinition definition) {
        return definition instanceof AbstractBeanDefinition described
                && described.hasQualifier(Qualifier.class.getName())
                && String.valueOf(described.getBeanClassName()).startsWith("dev.rom.boot.internal.");
    }

    /** Registers a bean, unless the application has one of that name. */
    public void add(String name, RootBeanDefinition definition) {
        if (!has(name)) {
            registry.registerBeanDefinition(name, definition);
        }
    }

    public boolean has(String name) {
        return beans.containsBean(name);
    }

    /** Returns the beans of a type that are injected without a qualifier. */
    public List<String> candidates(Class<?> type) {
        return Arrays.stream(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false))
                .filter(name -> !(definition(name) instanceof AbstractBeanDefinition definition)
                        || (definition.isAutowireCandidate() && definition.isDefaultCandidate()))
                .toList();
    }

    /** Returns the bean of a type that is marked primary. */
    public Optional<String> primary(Class<?> type) {
        return candidates(type).stream()
                .filter(name -> definition(name) instanceof AbstractBeanDefinition definition && definition.isPrimary())
                .findFirst();
    }

    /** Returns the bean that an injection point of a type would get. */
    public Optional<String> unique(Class<?> type) {
        List<String> candidates = candidates(type);
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : primary(type);
    }

    public @Nullable BeanDefinition definition(String name) {
        return registry.containsBeanDefinition(name) ? registry.getBeanDefinition(name) : null;
    }
}
