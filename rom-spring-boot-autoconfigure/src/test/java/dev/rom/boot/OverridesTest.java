package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.Container;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.sql.TenantDataSource;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class OverridesTest {
    @Test
    void anEnvironmentVariableChangesAGatewayOrTenantWithADashAndAddsNoOther() {
        String url = Contexts.h2();
        String tenants = "rom.gateways.homes.tenants.databases.";
        above(new SystemEnvironmentPropertySource(
                        "test-systemEnvironment",
                        Map.of(
                                "ROM_GATEWAYS_READMODEL_URL",
                                url,
                                "ROM_GATEWAYS_HOMES_TENANTS_DATABASES_ACMECORP_URL",
                                Contexts.h2())))
                .withPropertyValues(
                        "rom.gateways.read-model.url=" + Contexts.h2(), tenants + "acme-corp.url=" + Contexts.h2())
                .run(context -> {
                    assertThat(context.getBean(Container.class).gateways())
                            .containsOnlyKeys("default", "read-model", "homes");
                    assertThat(context.getBean("readModelDataSource", HikariDataSource.class)
                                    .getJdbcUrl())
                            .isEqualTo(url);
                    assertThat(context.getBean("homesDataSource", TenantDataSource.class)
                                    .tenants())
                            .containsExactly("acme-corp");
                });
    }

    @Test
    void aProfileMayChangeTheAdapterThoughItCannotUnsetTheOldOnesKeys() {
        above(new MapPropertySource("profile", Map.of("rom.gateways.default.adapter", "memory")))
                .withPropertyValues(
                        "rom.gateways.default.url=" + Contexts.h2(),
                        "rom.gateways.default.hikari.maximum-pool-size=2",
                        "rom.gateways.default.replicas[0].url=" + Contexts.h2())
                .run(context -> assertThat(context.getBean(Container.class).gateway("default"))
                        .isInstanceOf(MemoryGateway.class));
    }

    @Test
    void anotherGatewaysDataSourceDoesNotTakeThePlaceOfSpringBootsUnasked() {
        ApplicationContextRunner runner = Contexts.empty()
                .withBean("legacy", DataSource.class, () -> new DriverManagerDataSource(Contexts.h2()))
                .withPropertyValues(
                        "spring.datasource.url=" + Contexts.h2(),
                        "spring.flyway.enabled=false",
                        "rom.gateways.old.data-source=legacy");

        runner.run(context -> assertThat(Contexts.problems(context))
                .contains("Gateway 'old' names the application's only data source, 'legacy'"));
        runner.withPropertyValues("rom.gateways.default.url=" + Contexts.h2())
                .run(context -> assertThat(context).hasNotFailed());
        runner.withPropertyValues("rom.gateways.default.data-source=legacy")
                .run(context -> assertThat(context).hasNotFailed());
    }

    private static ApplicationContextRunner above(PropertySource<?> source) {
        return Contexts.empty()
                .withInitializer(
                        context -> context.getEnvironment().getPropertySources().addFirst(source));
    }
}
