package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.zaxxer.hikari.HikariDataSource;
import dev.rom.boot.blog.UserRepository;
import dev.rom.boot.internal.operations.RomEndpoint;
import dev.rom.boot.shop.Orders;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.gateway.Gateway;
import dev.rom.sql.SqlGateway;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.health.contributor.CompositeHealthContributor;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.jdbc.autoconfigure.metrics.DataSourcePoolMetricsAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.MetricsAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.export.simple.SimpleMetricsExportAutoConfiguration;
import org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import tools.jackson.databind.json.JsonMapper;

@ExtendWith(OutputCaptureExtension.class)
class OperationsTest {
    private final ApplicationContextRunner shop =
            Contexts.shop().withConfiguration(AutoConfigurations.of(RomOperationsAutoConfiguration.class));
    private final Logger statements = (Logger) LoggerFactory.getLogger("dev.rom.statements");

    @AfterEach
    void resetLevel() {
        statements.setLevel(null);
    }

    @Test
    void statementsAreLoggedWithTimingsAndWithoutValuesOnceTheirLoggerIsOn(CapturedOutput output) {
        statements.setLevel(Level.INFO);
        shop.run(context -> {
            UserRepository users = context.getBean(UserRepository.class);
            users.names();
            assertThat(output).doesNotContain("default.users");
            statements.setLevel(Level.DEBUG);
            users.create(Map.of("name", "Secret"));
            assertThatThrownBy(() -> users.create(Map.of("name", "Secret")))
                    .isInstanceOf(UniqueViolationException.class);
            assertThat(output.getOut())
                    .containsPattern("(?i)DEBUG.* default.users \\d+\\.\\d\\d ms, 1 row: .*insert into")
                    .contains("failed with UniqueViolationException")
                    .doesNotContain("Secret");
        });
    }

    @Test
    void valuesAreLoggedWhenExposedAndCannotForgeALine(CapturedOutput output) {
        statements.setLevel(Level.INFO);
        shop.withPropertyValues("rom.log.statements=true", "rom.expose-values=true")
                .run(context -> {
                    context.getBean(UserRepository.class).create(Map.of("name", "Joe\nERROR forged"));
                    assertThat(output.getOut()).containsPattern("INFO .*default.users.*'Joe ERROR forged'");
                });
    }

    @Test
    void onlyAStatementPastTheThresholdIsSlow(CapturedOutput output) {
        shop.withPropertyValues("rom.log.slow-threshold=1h")
                .run(context -> context.getBean(Orders.class).count());
        assertThat(output).doesNotContain("Slow");
        shop.withPropertyValues("rom.log.slow-threshold=1ns")
                .run(context -> context.getBean(Orders.class).count());
        assertThat(output.getOut()).containsPattern("WARN .*Slow: reports.orders");
    }

    static class Recorder implements ObservationHandler<Observation.Context> {
        final List<Observation.Context> stopped = new ArrayList<>();

        @Override
        public void onStop(Observation.Context context) {
            stopped.add(context);
        }

        @Override
        public boolean supportsContext(Observation.Context context) {
            return true;
        }
    }

    private final ApplicationContextRunner metered = shop.withConfiguration(AutoConfigurations.of(
            ObservationAutoConfiguration.class,
            MetricsAutoConfiguration.class,
            CompositeMeterRegistryAutoConfiguration.class,
            SimpleMetricsExportAutoConfiguration.class));

    @Test
    void eachStatementIsObservedWithoutItsValuesEvenWhenTheyAreExposed() {
        metered.withBean(Recorder.class)
                .withPropertyValues("rom.expose-values=true")
                .run(context -> {
                    UserRepository users = context.getBean(UserRepository.class);
                    users.create(Map.of("name", "Secret"));
                    assertThatThrownBy(() -> users.create(Map.of("name", "Secret")))
                            .isInstanceOf(UniqueViolationException.class);
                    context.getBean(Orders.class).count();
                    MeterRegistry meters = context.getBean(MeterRegistry.class);
                    assertThat(meters.get("rom.statement")
                                    .tags("gateway", "reports", "relation", "orders", "operation", "select")
                                    .timer()
                                    .count())
                            .isEqualTo(1);
                    assertThat(meters.get("rom.statement")
                                    .tags("operation", "insert", "error", "UniqueViolationException")
                                    .timer()
                                    .count())
                            .isEqualTo(1);
                    assertThat(context.getBean(Recorder.class).stopped)
                            .hasSize(3)
                            .allSatisfy(observed -> assertThat(
                                            observed.getAllKeyValues().toString())
                                    .contains("statement")
                                    .doesNotContain("Secret"));
                });
    }

    @Test
    void eachPoolHasMetricsUnderItsGatewaysNameWithOrWithoutSpringBootsOwn() {
        for (ApplicationContextRunner runner : List.of(
                metered,
                metered.withConfiguration(AutoConfigurations.of(DataSourcePoolMetricsAutoConfiguration.class)))) {
            runner.withPropertyValues(
                            "rom.gateways.default.hikari.maximum-pool-size=4",
                            "rom.gateways.reports.hikari.maximum-pool-size=3")
                    .run(context -> {
                        MeterRegistry meters = context.getBean(MeterRegistry.class);
                        assertThat(meters.get("hikaricp.connections.max")
                                        .tag("pool", "default")
                                        .gauge()
                                        .value())
                                .isEqualTo(4);
                        assertThat(meters.get("hikaricp.connections.max")
                                        .tag("pool", "reports")
                                        .gauge()
                                        .value())
                                .isEqualTo(3);
                    });
        }
    }

    private static Health health(ApplicationContext context, String gateway) {
        return ((HealthIndicator) context.getBean("romHealthContributor", CompositeHealthContributor.class)
                        .getContributor(gateway))
                .health();
    }

    @Test
    void eachGatewayHasItsOwnHealthAndAFailureShowsNoPassword(CapturedOutput output) {
        shop.withPropertyValues("rom.gateways.scratch.adapter=memory")
                .withBean(
                        "brokenGateway",
                        Gateway.class,
                        () -> SqlGateway.of(new DriverManagerDataSource("jdbc:nothing:x?password=hunter2")))
                .run(context -> {
                    assertThat(health(context, "default"))
                            .isEqualTo(Health.up()
                                    .withDetail("adapter", "sql")
                                    .withDetail("database", "H2")
                                    .build());
                    assertThat(health(context, "scratch").getStatus()).isEqualTo(Status.UP);
                    assertThat(health(context, "broken").toString() + output)
                            .contains("DOWN", "No suitable driver")
                            .doesNotContain("hunter2");
                    assertThat(health(context, "reports").getStatus()).isEqualTo(Status.UP);
                    context.getBean("reportsDataSource", HikariDataSource.class).close();
                    assertThat(health(context, "reports").getStatus()).isEqualTo(Status.DOWN);
                });
        shop.withPropertyValues("management.health.rom.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean("romHealthContributor"));
    }

    @Test
    void theEndpointListsRelationsAttributesAndAssociationsOnceItIsExposed() {
        shop.run(context -> assertThat(context).doesNotHaveBean(RomEndpoint.class));
        shop.withPropertyValues(
                        "management.endpoints.web.exposure.include=rom", "rom.gateways.reports.password=hunter2")
                .run(context -> {
                    RomEndpoint endpoint = context.getBean(RomEndpoint.class);
                    assertThat(new JsonMapper().writeValueAsString(endpoint.container()))
                            .contains("\"reports\":{\"adapter\":\"sql\"}", "\"primaryKey\":[\"id\"]")
                            .doesNotContain("hunter2", "jdbc:");
                    assertThat(endpoint.relation("users").attributes())
                            .contains(new RomEndpoint.AttributeView("name", "NAME", "java.lang.String", false));
                    assertThat(endpoint.relation("customers").associations())
                            .containsExactly(new RomEndpoint.AssociationView(
                                    "orders", "orders", true, List.of("customers(id) = orders(user_id)")));
                    assertThat(endpoint.relation("nothing")).isNull();
                });
    }

    @Test
    void withoutTheirLibrariesThePartsStayAway() {
        shop.withClassLoader(new FilteredClassLoader(
                        "io.micrometer",
                        "org.springframework.boot.health",
                        "org.springframework.boot.actuate",
                        "org.springframework.web"))
                .withPropertyValues("management.endpoints.web.exposure.include=rom", "rom.problem-details.enabled=true")
                .run(context -> assertThat(context)
                        .hasBean("romStatementLog")
                        .doesNotHaveBean("romPoolMetrics")
                        .doesNotHaveBean("romHealthContributor")
                        .doesNotHaveBean("romEndpoint")
                        .doesNotHaveBean("romProblemDetails"));
    }
}
