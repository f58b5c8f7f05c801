package dev.rom.boot.internal.container;

import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.util.ReflectionUtils;

/** Makes each relation bean find the container at its first query, and keeps proxies away from it. */
public final class RelationPostProcessor implements BeanPostProcessor, BeanFactoryAware, PriorityOrdered {
    private @Nullable BeanFactory beans;

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        beans = beanFactory;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (!(bean instanceof Relation<?> relation)) {
            return bean;
        }
        refuseTransactional(relation.getClass());
        BeanFactory factory = Objects.requireNonNull(beans);
        return Rom.defer(relation, () -> container(factory, name));
    }

    /** Null keeps the bean as it is, and hides it from the remaining post-processors, which make the proxies. */
    @Override
    public @Nullable Object postProcessAfterInitialization(Object bean, String name) {
        return bean instanceof Relation<?> ? null : bean;
    }

    private static void refuseTransactional(Class<?> type) {
        var source = new AnnotationTransactionAttributeSource(false);
        if (Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
                .anyMatch(method -> source.getTransactionAttribute(method, type) != null)) {
            throw new SetupException(List.of("Relation " + type.getSimpleName() + " is marked @Transactional, but a"
                    + " relation is a value and is never proxied. Put the annotation on a repository or a service."));
        }
    }

    private static Container container(BeanFactory beans, String relation) {
        try {
            return beans.getBean(Container.class);
        } catch (BeanCreationException failure) {
            if (!failure.contains(BeanCurrentlyInCreationException.class)) {
                throw failure;
            }
            throw new SetupException(
                    "Relation '" + relation + "' was queried by a bean that the container itself needs: a relation,"
                            + " plugin, converter, customizer or migration, or a collaborator of one. Such a bean may"
                            + " keep a repository, but must not query before it has started. Query at first use, or"
                            + " inject the collaborator with @Lazy.",
                    failure);
        }
    }
}
