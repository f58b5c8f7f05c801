package dev.rom.boot.internal.gateway;

import dev.rom.boot.GatewayKind;
import dev.rom.core.Rom;
import dev.rom.core.gateway.Gateway;
import java.util.LinkedHashSet;
import java.util.Set;
import javax.sql.DataSource;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.EmbeddedDatabaseConnection;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionManagerCustomizers;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionManager;

/** Registers each gateway and its transaction manager. */
public final class GatewayRegistrar implements ImportBeanDefinitionRegistrar {
    private static final String BOOTS_DETAILS = "jdbcConnectionDetails";

    private final BeanFactory beans;
    private final ConfiguredGateways gateways;

    GatewayRegistrar(Environment environment, BeanFactory beans, ResourceLoader resources) {
        this.beans = beans;
        this.gateways = new ConfiguredGateways(environment, resources.getClassLoader());
    }

    @Override
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        Definitions definitions = new Definitions(registry, beans);
        if (bootsDataSourceCannotStart(definitions)) {
            registry.removeBeanDefinition(BeanNames.dataSource(Rom.DEFAULT_GATEWAY));
            registry.removeBeanDefinition(BOOTS_DETAILS);
        }
        Set<String> names = new LinkedHashSet<>();
        if (gateways.names().contains(Rom.DEFAULT_GATEWAY)
                || definitions.unique(DataSource.class).isPresent()) {
            names.add(Rom.DEFAULT_GATEWAY);
        }
        names.addAll(gateways.names());
        definitions.candidates(Gateway.class).stream().map(gateways::nameOfBean).forEach(names::remove);
        // Spring Boot enables @Transactional only if it sees a manager that needs no qualifier.
        boolean hasMainManager = (names.contains(Rom.DEFAULT_GATEWAY)
                        && gateways.kind(Rom.DEFAULT_GATEWAY).transactional())
                || definitions.unique(DataSource.class).isPresent()
                || !definitions.candidates(TransactionManager.class).isEmpty();
        for (String name : names) {
            GatewayKind kind = gateways.kind(name);
            definitions.add(
                    BeanNames.gateway(name),
                    Definitions.of(name, kind.gatewayType(), GatewayRegistrar.class, "gateway"));
            boolean isDefault = name.equals(Rom.DEFAULT_GATEWAY);
            if (kind.transactional()
                    && !(isDefault
                            && !definitions.candidates(TransactionManager.class).isEmpty())) {
                RootBeanDefinition manager = Definitions.of(
                        name, PlatformTransactionManager.class, GatewayRegistrar.class, "transactionManager");
                manager.setPrimary(isDefault);
                manager.setDefaultCandidate(isDefault || !hasMainManager);
                definitions.add(BeanNames.transactionManager(name), manager);
            }
        }
    }

    /** An application that has other gateways only must not fail for want of a database that it never asked for. */
    private boolean bootsDataSourceCannotStart(Definitions definitions) {
        BeanDefinition details = definitions.definition(BOOTS_DETAILS);
        return !gateways.names().isEmpty()
                && !(gateways.names().contains(Rom.DEFAULT_GATEWAY) && gateways.isSql(Rom.DEFAULT_GATEWAY))
                && details != null
                && String.valueOf(details.getFactoryBeanName()).startsWith(DataSourceAutoConfiguration.class.getName())
                && definitions.definition(BeanNames.dataSource(Rom.DEFAULT_GATEWAY)) != null
                && !Binder.get(gateways.environment())
                        .bind("spring.datasource", Bindable.mapOf(String.class, Object.class))
                        .isBound()
                && EmbeddedDatabaseConnection.get(gateways.classLoader()) == EmbeddedDatabaseConnection.NONE;
    }

    public static Gateway gateway(String name, ConfiguredGateways gateways, ConfigurableListableBeanFactory beans) {
        return gateways.kind(name).create(new BeanGatewayDefinition(name, gateways, beans));
    }

    public static PlatformTransactionManager transactionManager(String name, ConfigurableListableBeanFactory beans) {
        PlatformTransactionManager manager = beans.getBean(BeanNames.gateway(name), Gateway.class)
                .transactionManager()
                .orElseThrow();
        beans.getBeanProvider(TransactionManagerCustomizers.class)
                .ifAvailable(customizers -> customizers.customize(manager));
        return manager;
    }
}
