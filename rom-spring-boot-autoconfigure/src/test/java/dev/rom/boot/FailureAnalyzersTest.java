package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.flywaydb.core.api.FlywayException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.io.support.SpringFactoriesLoader;

class FailureAnalyzersTest {
    @RegisterExtension
    final DeadPort dead = new DeadPort();

    /** Takes the first answer among all registered analyzers, as Spring Boot does. */
    private static FailureAnalysis analysis(Throwable failure) {
        return SpringFactoriesLoader.forDefaultResourceLocation()
                .load(FailureAnalyzer.class, (type, name, unmade) -> {})
                .stream()
                .map(analyzer -> analyzer.analyze(failure))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new AssertionError("Nothing explains the failure.", failure));
    }

    private static void expect(ApplicationContextRunner runner, String description, String action) {
        runner.run(context -> {
            FailureAnalysis analysis = analysis(context.getStartupFailure());
            assertThat(analysis.getDescription()).contains(description);
            assertThat(analysis.getAction()).contains(action);
        });
    }

    @Test
    void aMismatchWithTheSchemaIsExplained() {
        expect(
                Contexts.blog().withBean(StartUpTest.MisspeltRepository.class),
                "Did you mean 'name'?",
                "add a migration");
    }

    @Test
    void anUnknownGatewayIsExplained() {
        expect(
                Contexts.empty().withPropertyValues("rom.packages=dev.rom.boot.shop"),
                "unknown gateway 'reports'",
                "rom.gateways.reports.url");
    }

    @Test
    void aMisspeltKeyIsExplained() {
        expect(
                Contexts.empty().withPropertyValues("rom.gateways.default.ulr=x"),
                "Did you mean 'url'?",
                "Correct the properties");
    }

    @Test
    void aMissingDriverIsExplainedWhoeverMakesTheDataSource() {
        for (String key : List.of("rom.gateways.default.url", "spring.datasource.url")) {
            expect(
                    Contexts.empty()
                            .withClassLoader(new FilteredClassLoader("org.postgresql"))
                            .withPropertyValues(
                                    dead.in(key + "=jdbc:postgresql://HOST/x"),
                                    "spring.datasource.driver-class-name=org.postgresql.Driver"),
                    "org.postgresql.Driver",
                    "Add org.postgresql:postgresql ");
        }
    }

    @Test
    void flywaysOwnRefusalOfADatabaseIsExplained() {
        assertThat(analysis(new IllegalStateException(new FlywayException("Unsupported Database: MariaDB 11.4")))
                        .getAction())
                .contains("org.flywaydb:flyway-mysql");
    }
}
