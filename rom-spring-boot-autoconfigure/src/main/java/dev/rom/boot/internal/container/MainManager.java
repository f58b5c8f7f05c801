package dev.rom.boot.internal.container;

import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.gateway.Gateway;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.TransactionManagementConfigurer;

/** Checks the manager that a {@code @Transactional} without a name gets. */
final class MainManager {
    private MainManager() {}

    /** Only warns, since an application may prefer the manager of another store on purpose. */
    static void check(Container container, ListableBeanFactory beans) {
        Gateway gateway = container.gateways().get(Rom.DEFAULT_GATEWAY);
        PlatformTransactionManager own =
                gateway == null ? null : gateway.transactionManager().orElse(null);
        PlatformTransactionManager main =
                beans.getBeanProvider(PlatformTransactionManager.class).getIfUnique();
        if (own == null
                || main == null
                || main.equals(own)
                || beans.getBeanNamesForType(TransactionManagementConfigurer.class).length > 0) {
            return;
        }
        Object dataSource = dataSourceOf(own);
        if (dataSource == null || !dataSource.equals(dataSourceOf(main))) {
            LogFactory.getLog("dev.rom.boot.RomAutoConfiguration")
                    .warn("The application's transaction manager, a "
                            + main.getClass().getSimpleName()
                            + ", does not cover the default gateway, so @Transactional on a service will not roll"
                            + " back its writes. Declare a @Primary manager for that gateway.");
        }
    }

    private static @Nullable Object dataSourceOf(PlatformTransactionManager manager) {
        BeanWrapperImpl properties = new BeanWrapperImpl(manager);
        return properties.isReadableProperty("dataSource") ? properties.getPropertyValue("dataSource") : null;
    }
}
