package dev.rom.boot.internal.gateway;

import dev.rom.boot.GatewayKind;
import dev.rom.boot.GatewayProperties;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.internal.naming.Suggestions;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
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
        if (bootsDataSourceIsUnasked(definitions)) {
            refuseMisspeltDefault();
            // An application that has other gateways only must not fail for want of a database.
            if (EmbeddedDatabaseConnection.get(gateways.classLoader()) == EmbeddedDatabaseConnection.NONE) {
                registry.removeBeanDefinition(BeanNames.dataSource(Rom.DEFAULT_GATEWAY));
                registry.removeBeanDefinition(BOOTS_DETAILS);
            }
        }
        Set<String> names = new LinkedHashSet<>();
        if (gateways.names().contains(Rom.DEFAULT_GATEWAY)
                || definitions.unique(DataSource.class).isPresent()) {
            names.add(Rom.DEFAULT_GATEWAY);
        }
        names.addAll(gateways.names());
        definitions.candidates(Gateway.class).stream().map(gateways::nameOfBean).forEach(names::remove);
        if (names.contains(Rom.DEFAULT_GATEWAY)) {
            refuseBorrowedDatabase(definitions);
        }
        Set<String> transactional = ownWithTransactions(definitions);
        for (String name : names) {
            GatewayKind kind = gateways.kind(name);
            definitions.add(
                    BeanNames.gateway(name),
                    Definitions.of(name, kind.gatewayType(), GatewayRegistrar.class, "gateway"));
            if (kind.transactional()) {
                transactional.add(name);
            }
        }
        registerManagers(transactional, definitions);
    }

    /**
     * Returns the application's own gateways that are declared with a type that has transactions. A default one for SQL
     * is left out: Spring Boot makes the manager for its data source, and the gateway may be built with that.
     */
    private Set<String> ownWithTransactions(Definitions definitions) {
        Set<String> names = new LinkedHashSet<>();
        for (GatewayKind kind : gateways.transactionalKinds()) {
            definitions.candidates(kind.gatewayType()).stream()
                    .map(gateways::nameOfBean)
                    .filter(name ->
                            !(name.equals(Rom.DEFAULT_GATEWAY) && kind.adapter().equals(ConfiguredGateways.SQL)))
                    .forEach(names::add);
        }
        return names;
    }

    private static void registerManagers(Set<String> names, Definitions definitions) {
        boolean hasOwnManager =
                !definitions.candidates(TransactionManager.class).isEmpty();
        // Spring Boot enables @Transactional only if it sees a manager that needs no qualifier.
        boolean hasMainManager = hasOwnManager
                || names.contains(Rom.DEFAULT_GATEWAY)
                || definitions.unique(DataSource.class).isPresent();
        for (String name : names) {
            boolean isDefault = name.equals(Rom.DEFAULT_GATEWAY);
            if (!(isDefault && hasOwnManager)) {
                RootBeanDefinition manager = Definitions.of(
                        name, PlatformTransactionManager.class, GatewayRegistrar.class, "transactionManager");
                manager.setPrimary(isDefault);
                manager.setDefaultCandidate(isDefault || !hasMainManager);
                definitions.add(BeanNames.transactionManager(name), manager);
            }
        }
    }

    /** Spring Boot gives way to any data source bean, so the default gateway would use and migrate another's database. */
    private void refuseBorrowedDatabase(Definitions definitions) {
        GatewayProperties main = gateways.properties(Rom.DEFAULT_GATEWAY);
        String only = definitions.unique(DataSource.class).orElse(null);
        if (only == null
                || only.equals(BeanNames.dataSource(Rom.DEFAULT_GATEWAY))
                || definitions.primary(DataSource.class).isPresent()
                || !gateways.isSql(Rom.DEFAULT_GATEWAY)
                || main.getDataSource() != null
                || !gateways.environment().containsProperty("spring.datasource.url")) {
            return;
        }
        for (String name : gateways.names()) {
            if (only.equals(gateways.properties(name).getDataSource())) {
                throw new SetupException(List.of("Gateway '" + name + "' names the application's only data source, '"
                        + only + "'. Spring Boot therefore ignores 'spring.datasource.url', and the default gateway"
                        + " would use and migrate that database too. Move the URL to 'rom.gateways.default.url', or"
                        + " name the bean in 'rom.gateways.default.data-source' to share it."));
            }
        }
    }

    /** The relations would otherwise start on an embedded database, and lose their rows at the end. */
    private void refuseMisspeltDefault() {
        for (String name : gateways.names()) {
            String suggestion = Suggestions.didYouMean(name, List.of(Rom.DEFAULT_GATEWAY));
            if (!suggestion.isEmpty() && !gateways.names().contains(Rom.DEFAULT_GATEWAY)) {
                throw new SetupException(List.of("There is a gateway '" + name + "', but no database for the default"
                        + " one." + suggestion + " If not, set 'rom.gateways.default.url' too."));
            }
        }
    }

    /** Tells whether the application has gateways, and nothing that describes Spring Boot's own data source. */
    private boolean bootsDataSourceIsUnasked(Definitions definitions) {
        BeanDefinition details = definitions.definition(BOOTS_DETAILS);
        return !gateways.names().isEmpty()
                && !(gateways.names().contains(Rom.DEFAULT_GATEWAY) && gateways.isSql(Rom.DEFAULT_GATEWAY))
                && details != null
                && String.valueOf(details.getFactoryBeanName()).startsWith(DataSourceAutoConfiguration.class.getName())
                && definitions.definition(BeanNames.dataSource(Rom.DEFAULT_GATEWAY)) != null
                && !Binder.get(gateways.environment())
                        .bind("spring.datasource", Bindable.mapOf(String.class, Object.class))
                        .isBound();
    }

    public static Gateway gateway(String name, ConfiguredGateways gateways, ConfigurableListableBeanFactory beans) {
        return gateways.kind(name).create(new BeanGatewayDefinition(name, gateways, beans));
    }

    public static PlatformTransactionManager transactionManager(
            String name, ConfiguredGateways gateways, ConfigurableListableBeanFactory beans) {
        String bean = Arrays.stream(beans.getBeanNamesForType(Gateway.class))
                .filter(candidate -> gateways.nameOfBean(candidate).equals(name))
                .findFirst()
                .orElseGet(() -> BeanNames.gateway(name));
        PlatformTransactionManager manager =
                beans.getBean(bean, Gateway.class).transactionManager().orElseThrow();
        beans.getBeanProvider(TransactionManagerCustomizers.class)
                .ifAvailable(customizers -> customizers.customize(manager));
        return manager;
    }
}
