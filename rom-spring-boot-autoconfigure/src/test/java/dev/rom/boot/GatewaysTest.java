package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.boot.blog.UserRepository;
import dev.rom.boot.blog.Users;
import dev.rom.boot.shop.Customers;
import dev.rom.boot.shop.OrderRepository;
import dev.rom.boot.shop.Orders;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Relation;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.sql.SqlGateway;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class GatewaysTest {
    @Test
    void aDefaultGatewayWithAUrlSharesItsPoolAndTransactionsWithJdbcClient() {
        String url = Contexts.h2();
        Contexts.shop()
                .withPropertyValues(
                        "rom.gateways.default.url=" + url,
                        "rom.gateways.default.hikari.maximum-pool-size=3",
                        "spring.transaction.default-timeout=9s")
                .run(context -> {
                    HikariDataSource pool = context.getBean(HikariDataSource.class);
                    assertThat(pool.getJdbcUrl()).isEqualTo(url);
                    assertThat(pool.getMaximumPoolSize()).isEqualTo(3);
                    assertThat(context.getBean(AbstractPlatformTransactionManager.class)
                                    .getDefaultTimeout())
                            .isEqualTo(9);
                    UserRepository users = context.getBean(UserRepository.class);
                    context.getBean(TransactionTemplate.class).executeWithoutResult(status -> {
                        context.getBean(JdbcClient.class)
                                .sql("insert into users (name) values ('Joe')")
                                .update();
                        assertThat(users.names()).contains("Joe");
                        users.create(Map.of("name", "Ann"));
                        status.setRollbackOnly();
                    });
                    assertThat(users.names()).containsExactly("Jane");
                });
    }

    @Test
    void aRepositorysTransactionIsOnItsOwnGatewayAndChildrenLoadFromThere() {
        Contexts.shop().run(context -> {
            OrderRepository orders = context.getBean(OrderRepository.class);
            assertThatThrownBy(() -> orders.createThenFail(2)).hasMessage("on purpose");
            assertThatThrownBy(() -> orders.transaction(() -> {
                        orders.create(Map.of("id", 3, "total", 1));
                        orders.getByPk(404);
                    }))
                    .isInstanceOf(NotFoundException.class);
            assertThat(context.getBean(Orders.class).count()).isEqualTo(1);
            assertThat(context.getBean(Customers.class)
                            .mapTo(OrderRepository.Customer.class)
                            .one()
                            .orders())
                    .containsExactly(new OrderRepository.Sale(1, 250));
            assertThat(context.getBean(JdbcClient.class)
                            .sql("select * from orders")
                            .query()
                            .listOfRows())
                    .isEmpty();
        });
    }

    // example: boot-by-name
    static class Bookkeeping {
        private final JdbcClient jdbc;

        Bookkeeping(@Qualifier("reports") DataSource reports) {
            this.jdbc = JdbcClient.create(reports);
        }

        @Transactional("reports")
        public void close(int expected) {
            if (jdbc.sql("delete from orders").update() != expected) {
                throw new IllegalStateException("The books do not match.");
            }
        }
    }
    // end example

    record ByName(
            @Qualifier("reports") SqlGateway gateway,
            @Qualifier("reports") PlatformTransactionManager manager,
            @Qualifier("default") Gateway main) {}

    @Test
    void aGatewaysBeansAreInjectedByItsName() {
        Contexts.shop().withBean(Bookkeeping.class).withBean(ByName.class).run(context -> {
            assertThatThrownBy(() -> context.getBean(Bookkeeping.class).close(5))
                    .hasMessageContaining("books");
            assertThat(context.getBean(Orders.class).count()).isEqualTo(1);
            ByName beans = context.getBean(ByName.class);
            assertThat(beans.gateway())
                    .isSameAs(context.getBean(Orders.class).gateway())
                    .isSameAs(context.getBean("reportsGateway"));
            assertThat(beans.manager()).isSameAs(context.getBean("reportsTransactionManager"));
            assertThat(beans.main()).isSameAs(context.getBean(Users.class).gateway());
        });
    }

    @Test
    void poolsCloseWithTheContext() {
        AtomicReference<HikariDataSource> pool = new AtomicReference<>();
        Contexts.shop().run(context -> pool.set(context.getBean("reportsDataSource", HikariDataSource.class)));
        assertThat(pool.get().isClosed()).isTrue();
    }

    private static DataSource plain() {
        return new DriverManagerDataSource(Contexts.h2() + ";DB_CLOSE_DELAY=-1");
    }

    @Test
    void gatewaysMayNameExistingDataSources() {
        DataSource main = plain();
        DataSource legacy = plain();
        Contexts.empty()
                .withPropertyValues(
                        "rom.packages=dev.rom.boot.shop",
                        "rom.gateways.default.data-source=main",
                        "rom.gateways.reports.data-source=legacy")
                .withBean("main", DataSource.class, () -> main)
                .withBean("legacy", DataSource.class, () -> legacy)
                .run(context -> {
                    assertThat(((SqlGateway) context.getBean(Orders.class).gateway()).dataSource())
                            .isSameAs(legacy);
                    assertThat(context.getBean(DataSource.class)).isSameAs(main);
                    assertThat(context.getBean(Customers.class)
                                    .mapTo(OrderRepository.Customer.class)
                                    .one()
                                    .orders())
                            .hasSize(1);
                });
    }

    @Test
    void theDefaultGatewaysMigrationsDoNotGoToAnotherPrimaryDataSource() {
        DataSource other = plain();
        Contexts.blog()
                .withPropertyValues("rom.gateways.default.url=" + Contexts.h2())
                .withBean("other", DataSource.class, () -> other, definition -> definition.setPrimary(true))
                .run(context -> {
                    assertThat(context.getBean(Users.class).count()).isEqualTo(1);
                    assertThat(JdbcClient.create(other)
                                    .sql("show tables")
                                    .query()
                                    .listOfRows())
                            .isEmpty();
                });
    }

    static class OwnBeans {
        @Bean
        JdbcTransactionManager mine(DataSource dataSource) {
            return new JdbcTransactionManager(dataSource);
        }

        @Bean
        Gateway cacheGateway() {
            return MemoryGateway.create();
        }
    }

    @Test
    void theApplicationsOwnManagerAndGatewaysAreUsed() {
        Contexts.blog().withUserConfiguration(OwnBeans.class).run(context -> {
            assertThat(context).hasSingleBean(PlatformTransactionManager.class);
            Container container = context.getBean(Container.class);
            assertThat(container.gateway("default").transactionManager())
                    .containsSame(context.getBean(JdbcTransactionManager.class));
            assertThat(container.gateway("cache")).isSameAs(context.getBean("cacheGateway"));
        });
    }

    static class ManagerFromGateway {
        @Bean
        Long usersAtStart(Users users) {
            return users.count();
        }

        @Bean
        PlatformTransactionManager mine(SqlGateway gateway) {
            return new JdbcTransactionManager(gateway.dataSource());
        }
    }

    @Test
    void theApplicationsManagerMayBeMadeFromTheGateway() {
        Contexts.blog()
                .withUserConfiguration(ManagerFromGateway.class)
                .run(context -> assertThat(context.getBean(Long.class)).isEqualTo(1));
    }

    @Test
    void connectionDetailsComeBeforeTheDefaultGatewaysUrlOnly() {
        String url = Contexts.h2();
        ApplicationContextRunner runner = Contexts.shop()
                .withBean(JdbcConnectionDetails.class, () -> new JdbcConnectionDetails() {
                    @Override
                    public String getUsername() {
                        return "sa";
                    }

                    @Override
                    public String getPassword() {
                        return "";
                    }

                    @Override
                    public String getJdbcUrl() {
                        return url;
                    }
                });
        for (String setting : List.of(
                "rom.verify=fail",
                "rom.gateways.default.url=${NOT_SET}",
                "rom.gateways.default.flyway.url=" + Contexts.h2(),
                "rom.gateways.default.hikari.minimum-idle=1")) {
            runner.withPropertyValues(setting).run(context -> {
                assertThat(context.getBean(HikariDataSource.class).getJdbcUrl()).isEqualTo(url);
                assertThat(context.getBean("reportsDataSource", HikariDataSource.class)
                                .getJdbcUrl())
                        .isNotEqualTo(url);
            });
        }
    }

    @Test
    void poolSettingsAloneApplyToSpringBootsDatabase() {
        String url = Contexts.h2();
        Contexts.blog()
                .withPropertyValues(
                        "spring.datasource.url=" + url,
                        "spring.datasource.hikari.minimum-idle=1",
                        "rom.gateways.default.hikari.maximum-pool-size=2")
                .run(context -> assertThat(context.getBean(HikariDataSource.class))
                        .extracting(
                                HikariDataSource::getJdbcUrl,
                                HikariDataSource::getMinimumIdle,
                                HikariDataSource::getMaximumPoolSize)
                        .containsExactly(url, 1, 2));
    }

    @Test
    void aGatewayMayComeFromEnvironmentVariables() {
        Map<String, Object> variables =
                Map.of("ROM_GATEWAYS_REPORTS_URL", Contexts.h2(), "ROM_GATEWAYS_REPORTS_HIKARI_MAXIMUMPOOLSIZE", "2");
        Contexts.empty()
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", variables)))
                .run(context -> assertThat(context.getBean("reportsDataSource", HikariDataSource.class)
                                .getMaximumPoolSize())
                        .isEqualTo(2));
    }

    @Dataset(gateway = "scratch-pad")
    static final class Notes extends Relation<Notes> {
        final Attribute<String> text = attribute("text", String.class);
    }

    public static class Scribe {
        @Transactional("scratch-pad")
        public void run(Runnable work) {
            work.run();
        }
    }

    @Test
    void anApplicationWithOnlyAMemoryGatewayNeedsNoDatabaseAndHasTransactions() {
        Contexts.empty()
                .withClassLoader(new FilteredClassLoader("org.h2"))
                .withPropertyValues("rom.gateways.scratch-pad.adapter=memory")
                .withBean(Notes.class)
                .withBean(Scribe.class)
                .run(context -> {
                    assertThat(context).doesNotHaveBean(DataSource.class).hasBean("scratchPadGateway");
                    Notes notes = context.getBean(Notes.class);
                    notes.insertAll(List.of(Map.of("text", "kept")));
                    assertThatThrownBy(() -> context.getBean(Scribe.class).run(() -> {
                                notes.insertAll(List.of(Map.of("text", "lost")));
                                throw new IllegalStateException("on purpose");
                            }))
                            .hasMessage("on purpose");
                    assertThat(notes.pluck(notes.text)).containsExactly("kept");
                });
    }

    @Test
    void sqliteEnforcesForeignKeys(@TempDir Path folder) {
        Contexts.empty()
                .withPropertyValues("rom.gateways.local.url=jdbc:sqlite:" + folder.resolve("local.db"))
                .run(context -> assertThat(JdbcClient.create(context.getBean("localDataSource", DataSource.class))
                                .sql("pragma foreign_keys")
                                .query(Integer.class)
                                .single())
                        .isEqualTo(1));
    }

    @Test
    void aCustomizerSeesEachSqlGateway() {
        List<String> seen = new ArrayList<>();
        Contexts.shop()
                .withBean(SqlGatewayCustomizer.class, () -> (name, gateway) -> seen.add(name))
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(seen).containsExactlyInAnyOrder("default", "reports");
    }
}
