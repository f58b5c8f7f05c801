package dev.rom.boot.internal.container;

import dev.rom.boot.LimitProperties;
import dev.rom.boot.RomCustomizer;
import dev.rom.boot.RomProperties;
import dev.rom.boot.TenantColumnProperties;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.core.Command;
import dev.rom.core.Configuration;
import dev.rom.core.Container;
import dev.rom.core.Limits;
import dev.rom.core.Mapper;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.schema.Converter;
import dev.rom.core.tenant.TenantColumn;
import dev.rom.core.tenant.Tenants;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Hands the application's beans and properties to the container. */
public final class ContainerAssembler implements SmartInitializingSingleton {
    private static final String VALIDATOR = "jakarta.validation.Validator";

    private final ConfigurableListableBeanFactory beans;
    private final RomProperties properties;
    private volatile Runnable checkComponents = () -> {};

    public ContainerAssembler(ConfigurableListableBeanFactory beans, RomProperties properties) {
        this.beans = beans;
        this.properties = properties;
    }

    public Container assemble(ConfiguredGateways gateways) {
        LateBeans<Object> components =
                new LateBeans<>(beans, List.of(Command.class, Mapper.class), ready -> ready.entrySet().stream()
                        .map(bean -> NamedMapper.of(bean.getKey(), bean.getValue()))
                        .toList());
        BeanListeners listeners = new BeanListeners(beans);
        Container container = Rom.container(config -> {
            for (String bean : beans.getBeanNamesForType(Gateway.class)) {
                config.gateway(gateways.nameOfBean(bean), beans.getBean(bean, Gateway.class));
            }
            addRelations(config);
            RepositoryType.all(beans).forEach(repository -> config.check(repository.relation(), repository.rowType()));
            config.deferred(components);
            for (Converter<?, ?> converter : LateBeans.now(beans, Converter.class)) {
                config.converter(converter);
            }
            LateBeans.now(beans, Plugin.class).forEach(config::plugin);
            tenantColumn().ifPresent(config::plugin);
            if (!listeners.isEmpty()) {
                config.listener(listeners);
            }
            beans.getBeanProvider(Clock.class).ifUnique(config::clock);
            if (ClassUtils.isPresent(VALIDATOR, beans.getBeanClassLoader())) {
                beans.getBeanProvider(ClassUtils.resolveClassName(VALIDATOR, beans.getBeanClassLoader()))
                        .ifUnique(config::provide);
            }
            // No JsonMapper bean is taken: a change to the web layer's JSON must not change what is stored.
            config.verify(properties.getVerify())
                    .exposeValues(properties.isExposeValues())
                    .limits(limits());
            LateBeans.now(beans, RomCustomizer.class).forEach(customizer -> customizer.customize(config));
        });
        checkComponents = () -> {
            listeners.load();
            MainManager.check(container, beans);
            components.get().forEach(component -> lookUp(container, component));
        };
        return container;
    }

    /** Commands and mappers join the container at their first look-up, which is where a clash of names shows. */
    @Override
    public void afterSingletonsInstantiated() {
        closeAfter(Container.class, Relation.class);
        closeAfter(Gateway.class, Container.class);
        closeAfter(DataSource.class, Container.class);
        try {
            checkComponents.run();
        } catch (UsageException wrong) {
            throw new SetupException(String.valueOf(wrong.getMessage()), null);
        }
    }

    /** Spring cannot see these dependencies, and without them a bean could not query while it shuts down. */
    private void closeAfter(Class<?> needed, Class<?> user) {
        for (String dependency : beans.getBeanNamesForType(needed, false, false)) {
            for (String dependent : beans.getBeanNamesForType(user, false, false)) {
                beans.registerDependentBean(dependency, dependent);
            }
        }
    }

    @SuppressWarnings("unchecked") // the class of a relation
    private static void lookUp(Container container, Object component) {
        if (component instanceof Command command) {
            container.command((Class<? extends Relation<?>>) command.relation().getClass(), command.name());
        } else if (component instanceof Mapper<?> mapper) {
            mapper.relation()
                    .or(() -> container.relations().stream().findFirst().map(any ->
                            (Class<? extends Relation<?>>) any.getClass()))
                    .ifPresent(relation -> container.mapper(relation, mapper.name()));
        }
    }

    /** Further beans of one class are views of it. */
    private void addRelations(Configuration config) {
        Set<Class<?>> seen = new HashSet<>();
        for (String name : beans.getBeanNamesForType(Relation.class)) {
            Object relation = beans.getBean(name);
            if (seen.add(relation.getClass())) {
                config.instance(relation);
            }
        }
    }

    private Limits limits() {
        LimitProperties limits = properties.getLimits();
        return Limits.defaults()
                .maxDepth(limits.getMaxDepth())
                .maxPageSize(limits.getMaxPageSize())
                .cachedPlans(limits.getCachedPlans());
    }

    private Optional<Plugin> tenantColumn() {
        TenantColumnProperties settings = properties.getTenants();
        String column = settings.getColumn();
        if (column == null && !settings.getShared().isEmpty()) {
            throw new SetupException(List.of("'rom.tenants.shared' is set, but 'rom.tenants.column' is not, so no"
                    + " relation would be scoped. Set it."));
        }
        return Optional.ofNullable(column).map(name -> TenantColumn.of(beans.getBean(Tenants.class), name)
                .shared(settings.getShared().toArray(String[]::new)));
    }
}
