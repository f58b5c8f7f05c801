package dev.rom.test.slice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Struct;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import dev.rom.test.factory.Factories;
import dev.rom.test.factory.Factory;
import dev.rom.test.slice.App.Members;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.annotation.DirtiesContext;

/** {@code @ServiceConnection} reaches a context as such a bean. */
@RomTest(properties = {"rom.gateways.default.url=jdbc:h2:mem:passed-over", "rom.test.seed=7"})
@DirtiesContext
@EnabledIf("enabled")
class ConnectionDetailsTest {
    @TestConfiguration(proxyBeanMethods = false)
    static class Server {
        @Bean
        Database database() {
            return TestDatabase.POSTGRESQL.create();
        }

        @Bean
        JdbcConnectionDetails details(Database database) {
            return new JdbcConnectionDetails() {
                @Override
                public String getJdbcUrl() {
                    return database.url();
                }

                @Override
                public String getUsername() {
                    return database.username();
                }

                @Override
                public String getPassword() {
                    return database.password();
                }
            };
        }

        @Bean
        Factory<Struct> member() {
            return Factory.of(Members.class);
        }
    }

    static boolean enabled() {
        return TestDatabase.POSTGRESQL.isEnabled();
    }

    @Test
    void theDefaultGatewayMigratesAndUsesTheGivenServer(
            @Autowired Factories factories, @Autowired Members members, @Autowired Database database) {
        factories.create(Factory.of(Members.class));
        assertThat(members.count()).isEqualTo(1);
        assertThat(new JdbcTemplate(database.dataSource()).queryForObject("select count(*) from members", Long.class))
                .isZero();
    }

    @Test
    void theSeedIsAProperty(@Autowired Factories factories) {
        Factory<Struct> member =
                Factory.of(Members.class).fake("name", faker -> faker.name().fullName());
        assertThat(factories.build(member))
                .isEqualTo(factories.seed(7).build(member))
                .isNotEqualTo(factories.seed(0).build(member));
    }
}
