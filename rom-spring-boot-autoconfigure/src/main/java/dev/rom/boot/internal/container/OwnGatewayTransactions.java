package dev.rom.boot.internal.container;

import dev.rom.core.Command;
import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.error.UnsupportedCapabilityException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.ResolvableType;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.function.SingletonSupplier;

/**
 * Makes a {@code @Transactional} that names no manager, on a repository or a command, use that of its relation's
 * gateway. Spring would take the primary one, and roll back the wrong database. Not being ordered, this runs after the
 * post-processors that make proxies.
 */
public final class OwnGatewayTransactions implements BeanPostProcessor, BeanFactoryAware {
    private @Nullable BeanFactory beans;

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        beans = beanFactory;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof Advised proxy && !proxy.isFrozen()) {
            BeanFactory factory = Objects.requireNonNull(beans);
            Class<?> type = AopUtils.getTargetClass(bean);
            if (AopProxyUtils.getSingletonTarget(bean) instanceof Command command) {
                redirect(proxy, factory, command::relation);
            } else {
                RepositoryType.of(ResolvableType.forClass(type))
                        .ifPresent(repository ->
                                redirect(proxy, factory, () -> repository.root(factory.getBean(Container.class))));
            }
        }
        return bean;
    }

    private static void redirect(Advised proxy, BeanFactory beans, Supplier<Relation<?>> relation) {
        for (Advisor advisor : proxy.getAdvisors()) {
            if (advisor instanceof PointcutAdvisor advice
                    && advisor.getAdvice() instanceof TransactionInterceptor shared) {
                TransactionInterceptor own = new TransactionInterceptor();
                own.setTransactionAttributeSource(shared.getTransactionAttributeSource());
                own.setBeanFactory(beans);
                own.setTransactionManager(new Deferred(SingletonSupplier.of(() -> manager(relation.get(), shared))));
                proxy.replaceAdvisor(advisor, new DefaultPointcutAdvisor(advice.getPointcut(), own));
            }
        }
    }

    private static PlatformTransactionManager manager(Relation<?> relation, TransactionInterceptor shared) {
        String gateway = relation.schema().gateway();
        if (gateway.equals(Rom.DEFAULT_GATEWAY)
                && shared.getTransactionManager() instanceof PlatformTransactionManager chosen) {
            return chosen;
        }
        return relation.gateway()
                .transactionManager()
                .orElseThrow(
                        () -> new UnsupportedCapabilityException(
                                "@Transactional cannot cover relation '"
                                        + relation.schema().relation() + "': its gateway '" + gateway
                                        + "' lacks the capability TRANSACTIONS. Remove the annotation, or name another gateway in it."));
    }

    /** The relation's gateway is known only once there is a container. */
    private record Deferred(SingletonSupplier<PlatformTransactionManager> manager)
            implements PlatformTransactionManager {
        @Override
        public TransactionStatus getTransaction(@Nullable TransactionDefinition definition) {
            return manager.obtain().getTransaction(definition);
        }

        @Override
        public void commit(TransactionStatus status) {
            manager.obtain().commit(status);
        }

        @Override
        public void rollback(TransactionStatus status) {
            manager.obtain().rollback(status);
        }
    }
}
