package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.boot.shop.Orders;
import java.util.List;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class MigrationsTest {
    private static List<String> tables(ApplicationContext context, String dataSource) {
        return JdbcClient.create(context.getBean(dataSource, DataSource.class))
                .sql("select lower(table_name) from information_schema.tables where table_schema = 'PUBLIC'")
                .query(String.class)
                .list();
    }

    private final ApplicationContextRunner two =
            Contexts.empty().withPropertyValues("rom.gateways.reports.url=" + Contexts.h2());

    @Test
    void springFlywayAndEachGatewaysOwnSettingsApplyToTheirDatabaseOnly() {
        two.withPropertyValues(
                        "spring.flyway.table=main_history",
                        "rom.gateways.reports.flyway.properties.table=reports_history")
                .run(context -> {
                    assertThat(tables(context, "dataSource"))
                            .containsExactlyInAnyOrder("users", "orders", "main_history");
                    assertThat(tables(context, "reportsDataSource"))
                            .containsExactlyInAnyOrder("orders", "reports_history");
                });
    }

    @Test
    void theDefaultGatewaysOwnSettingsComeBeforeSpringFlyway() {
        Contexts.empty()
                .withPropertyValues(
                        "spring.flyway.table=a",
                        "rom.gateways.default.flyway.table=b",
                        "rom.gateways.default.flyway.locations=classpath:db/{vendor}",
                        "rom.gateways.default.flyway.placeholders.name=chosen")
                .run(context -> assertThat(tables(context, "dataSource")).containsExactlyInAnyOrder("chosen", "b"));
    }

    @Test
    void aGatewayWithoutMigrationsIsLeftUntouched() {
        two.withPropertyValues("rom.gateways.legacy.url=" + Contexts.h2())
                .run(context -> assertThat(tables(context, "legacyDataSource")).isEmpty());
    }

    @Test
    void migrationsCanBeSwitchedOffForOneGatewayOrForAll() {
        two.withPropertyValues("rom.gateways.default.flyway.enabled=false").run(context -> {
            assertThat(tables(context, "dataSource")).isEmpty();
            assertThat(tables(context, "reportsDataSource")).contains("orders");
        });
        two.withPropertyValues("rom.gateways.reports.flyway.enabled=false").run(context -> {
            assertThat(tables(context, "dataSource")).contains("users");
            assertThat(tables(context, "reportsDataSource")).isEmpty();
        });
        two.withPropertyValues("spring.flyway.enabled=false").run(context -> {
            assertThat(tables(context, "dataSource")).isEmpty();
            assertThat(tables(context, "reportsDataSource")).isEmpty();
        });
    }

    @Test
    void aLocationThatDoesNotExistIsNotTakenForAnEmptyOne() {
        two.withPropertyValues("rom.gateways.reports.flyway.locations=classpath:db/reprots")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("db/reprots"));
    }

    @Test
    void migrationsMayRunThroughAnotherUrlAsAnotherUser() {
        String url = Contexts.h2();
        JdbcClient.create(new DriverManagerDataSource(url + ";DB_CLOSE_DELAY=-1", "owner", "secret"))
                .sql("create user reader password 'r'; grant select on schema public to reader")
                .update();
        ApplicationContextRunner runner = Contexts.shop()
                .withPropertyValues(
                        "rom.gateways.reports.url=" + url,
                        "rom.gateways.reports.username=reader",
                        "rom.gateways.reports.password=r");
        runner.run(context -> assertThat(context).getFailure().hasStackTraceContaining("Not enough rights"));
        runner.withPropertyValues(
                        "rom.gateways.reports.flyway.url=" + url + ";LOCK_TIMEOUT=999",
                        "rom.gateways.reports.flyway.user=owner",
                        "rom.gateways.reports.flyway.password=secret")
                .run(context -> {
                    assertThat(context.getBean(Orders.class).count()).isEqualTo(1);
                    assertThat(context.getBean("reportsFlyway", Flyway.class)
                                    .getConfiguration()
                                    .getDataSource())
                            .hasFieldOrPropertyWithValue("url", url + ";LOCK_TIMEOUT=999");
                });
    }

    @Test
    void anotherUserMigratesWithThePoolsSchemaAndDriverProperties() {
        String url = Contexts.h2();
        JdbcClient owner =
                JdbcClient.create(new DriverManagerDataSource(url + ";DB_CLOSE_DELAY=-1", "owner", "secret"));
        owner.sql("create schema shop; create user migrator password 'm' admin").update();

        Contexts.shop()
                .withPropertyValues(
                        "rom.gateways.reports.url=" + url,
                        "rom.gateways.reports.username=owner",
                        "rom.gateways.reports.password=secret",
                        "rom.gateways.reports.hikari.schema=SHOP",
                        "rom.gateways.reports.hikari.data-source-properties.LOCK_TIMEOUT=999",
                        "rom.gateways.reports.flyway.user=migrator",
                        "rom.gateways.reports.flyway.password=m")
                .run(context -> {
                    assertThat(owner.sql("select count(*) from shop.orders")
                                    .query(Long.class)
                                    .single())
                            .isOne();
                    assertThat(JdbcClient.create(context.getBean("reportsFlyway", Flyway.class)
                                            .getConfiguration()
                                            .getDataSource())
                                    .sql("select concat(current_user, lock_timeout())")
                                    .query(String.class)
                                    .single())
                            .isEqualTo("MIGRATOR999");
                });
    }

    @Test
    void withoutFlywayOnlyItsSettingsAreRefused() {
        ApplicationContextRunner without = two.withClassLoader(new FilteredClassLoader("org.flywaydb"));
        without.run(context -> assertThat(tables(context, "reportsDataSource")).isEmpty());
        without.withPropertyValues("rom.gateways.reports.flyway.table=x")
                .run(context -> assertThat(Contexts.problems(context)).contains("spring-boot-starter-flyway"));
    }
}
