package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.net.URL;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Collections;
import java.util.Enumeration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class WrongSettingsTest {
    @RegisterExtension
    final DeadPort dead = new DeadPort();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rom.gateways.reports.pasword=hunter2              | 'rom.gateways.reports' has no key 'pasword'. Did you mean 'password'?
            rom.gateways.reports.hikari.maximum-pool-sise=2   | Did you mean 'maximum-pool-size'?
            rom.gateways.reports.flyway.location=x            | Did you mean 'locations'?
            rom.gateway.reports.password=hunter2              | Did you mean 'gateways'?
            rom.gateways.password=hunter2                     | 'rom.gateways.password' has a single value
            rom.gateways.reports.replicas=jdbc:h2:mem:hunter2 | 'rom.gateways.reports.replicas' has a single value
            rom.gateways.defualt.url=jdbc:h2:mem:hunter2      | no database for the default one. Did you mean 'default'?
            rom.limits.max-dept=3                             | Did you mean 'max-depth'?
            rom.gateways.other.adapter=memroy                 | unknown adapter 'memroy'. Did you mean 'memory'?
            rom.gateways.reports.adapter=memory               | sets 'url', which the memory adapter does not have
            rom.gateways.reports.dialect=postgressql          | Did you mean 'postgresql'?
            rom.gateways.reports.data-source=dataSource       | also describes a pool of its own
            rom.gateways.other.data-source=datasorce          | Did you mean 'dataSource'?
            rom.gateways.other.password=hunter2               | Gateway 'other' has no database
            rom.gateways.reports.password=${NO_SUCH_VARIABLE} | ${NO_SUCH_VARIABLE}, which has no value
            rom.gateways.reports.url=${NO_SUCH_VARIABLE}      | ${NO_SUCH_VARIABLE}, which has no value
            rom.gateways.reports.url=postgres://u:hunter2@HOST/x          | does not tell its adapter
            rom.gateways.reports.url=jdbc:postgresql://u:hunter2@HOST/x   | has a user before the host
            rom.gateways.reports.url=jdbc:postgres://HOST?password=hunter2 | no driver accepts: jdbc:postgres:...
            rom.gateways.reports.flyway.locations=classpath:db/migration/reports | lie below those of the default gateway
            """)
    void aWrongSettingIsNamedAndNoPasswordIsShown(String setting, String message, CapturedOutput output) {
        Contexts.shop().withPropertyValues(dead.in(setting)).run(context -> {
            assertThat(Contexts.problems(context)).contains(message);
            assertThat(Contexts.printed(context.getStartupFailure()) + output).doesNotContain("hunter2");
        });
    }

    @Test
    void anApplicationMayKeepOtherKeysUnderRom() {
        Contexts.empty()
                .withPropertyValues(
                        "rom.cartridge.size=4",
                        "rom.gateways.default.hikari.data-source-properties.anyThing.at-all=1",
                        "rom.gateways.default.fetchSize=10")
                .withPropertyValues("spring.flyway.enabled=false")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void aRelationOnAnUnknownGatewayGetsASuggestion() {
        Contexts.empty()
                .withPropertyValues("rom.packages=dev.rom.boot.shop", "rom.gateways.report.url=" + Contexts.h2())
                .run(context -> assertThat(Contexts.problems(context))
                        .contains("'orders' names the unknown gateway 'reports'. Did you mean 'report'?"));
    }

    @ParameterizedTest
    @CsvSource({
        "default, jdbc:postgresql://HOST/x, org.postgresql, org.postgresql:postgresql",
        "reports, jdbc:mariadb://HOST/x, org.mariadb, org.mariadb.jdbc:mariadb-java-client",
        "default, jdbc:postgresql://HOST/x, org.flywaydb.database.postgresql, org.flywaydb:flyway-database-postgresql",
        "reports, jdbc:mysql://HOST/x, org.flywaydb.database.mysql, org.flywaydb:flyway-mysql"
    })
    void aMissingDriverOrFlywayModuleIsNamedWithItsDependency(
            String gateway, String url, String hidden, String dependency) {
        Contexts.shop()
                .withClassLoader(without(hidden, dependency))
                .withPropertyValues("rom.gateways." + gateway + ".url=" + dead.in(url))
                .run(context -> assertThat(Contexts.problems(context))
                        .contains("'" + gateway + "'", "Add the dependency " + dependency));
    }

    @Test
    void aGatewayThatIsNotMigratedNeedsNoFlywayModuleAndDoesNotConnect() {
        Contexts.empty()
                .withClassLoader(without("org.flywaydb.database.postgresql", "org.flywaydb:flyway-database-postgresql"))
                .withPropertyValues(
                        dead.in("rom.gateways.default.url=jdbc:postgresql://HOST/x"),
                        "rom.gateways.default.flyway.enabled=false")
                .run(context -> assertThat(
                                context.getBean(HikariDataSource.class).isRunning())
                        .isFalse());
    }

    @Test
    void aPasswordInAUrlStaysOutOfThePoolsDebugLog(CapturedOutput output) {
        Logger pools = (Logger) LoggerFactory.getLogger("com.zaxxer");
        String url = Contexts.h2();
        pools.setLevel(Level.DEBUG);
        try {
            Contexts.blog()
                    .withPropertyValues("rom.gateways.default.url=" + url + ";PASSWORD=hunter2;USER=jane")
                    .run(context -> {
                        assertThat(context).hasNotFailed();
                        try (Connection same = DriverManager.getConnection(url, "jane", "hunter2")) {
                            assertThat(same.isValid(1)).isTrue();
                        }
                    });
        } finally {
            pools.setLevel(null);
        }
        assertThat(output).contains("jdbcUrl").doesNotContain("hunter2");
    }

    /** Hides a dependency's classes, and the services that it lists. */
    private static ClassLoader without(String classes, String dependency) {
        String folder = "/" + dependency.substring(dependency.indexOf(':') + 1) + "/";
        return new FilteredClassLoader(classes) {
            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                return Collections.enumeration(Collections.list(super.getResources(name)).stream()
                        .filter(found -> !found.getPath().contains(folder))
                        .toList());
            }
        };
    }
}
