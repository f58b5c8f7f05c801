package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rom.boot.blog.UserRepository;
import dev.rom.boot.blog.Users;
import dev.rom.boot.shop.Customers;
import dev.rom.boot.shop.OrderRepository;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.dao.QueryTimeoutException;

@ExtendWith(OutputCaptureExtension.class)
class RealServersTest {
    @BeforeAll
    static void needsBothServers() {
        assumeTrue(TestDatabase.enabled().containsAll(List.of(TestDatabase.POSTGRESQL, TestDatabase.MARIADB)));
    }

    private static String[] gateway(String name, Database database) {
        String prefix = "rom.gateways." + name + ".";
        return new String[] {
            prefix + "url=" + database.url(),
            prefix + "username=" + database.username(),
            prefix + "password=" + database.password(),
            prefix + "hikari.maximum-pool-size=3"
        };
    }

    @Test
    void postgresqlAndMariaDbAreEachMigratedRolledBackAndCombined() {
        try (Database main = TestDatabase.POSTGRESQL.create();
                Database reports = TestDatabase.MARIADB.create()) {
            Contexts.shop()
                    .withPropertyValues(gateway("default", main))
                    .withPropertyValues(gateway("reports", reports))
                    .run(context -> {
                        assertThatThrownBy(() ->
                                        context.getBean(OrderRepository.class).createThenFail(2))
                                .hasMessage("on purpose");
                        assertThatThrownBy(() ->
                                        context.getBean(UserRepository.class).createThenFail("Joe"))
                                .hasMessage("on purpose");
                        assertThat(context.getBean(Customers.class)
                                        .mapTo(OrderRepository.Customer.class)
                                        .toList())
                                .containsExactly(new OrderRepository.Customer(
                                        "Jane", List.of(new OrderRepository.Sale(1, 250))));
                    });
        }
    }

    @Test
    void aStatementThatWaitsPastItsGatewaysTimeoutFails() throws SQLException {
        try (Database main = TestDatabase.POSTGRESQL.create();
                Connection other = main.dataSource().getConnection()) {
            Contexts.blog()
                    .withPropertyValues(gateway("default", main))
                    .withPropertyValues("rom.gateways.default.timeout=1")
                    .run(context -> {
                        other.setAutoCommit(false);
                        try (var lock = other.createStatement()) {
                            lock.execute("lock table users");
                        }
                        assertThatThrownBy(() -> context.getBean(Users.class).count())
                                .isInstanceOf(QueryTimeoutException.class);
                        other.rollback();
                        assertThat(context.getBean(Users.class).count()).isEqualTo(1);
                    });
        }
    }

    @Test
    void aRefusedLoginDoesNotShowThePasswordInAUrl(CapturedOutput output) {
        for (TestDatabase kind : List.of(TestDatabase.POSTGRESQL, TestDatabase.MARIADB)) {
            try (Database database = kind.create()) {
                String url = database.url() + "?user=nobody&password=hunter2";
                for (String setting : List.of("url=" + url, "flyway.url=" + url.replace("rom_", "no_"))) {
                    Contexts.shop()
                            .withPropertyValues("rom.gateways.reports." + setting)
                            .run(context -> {
                                assertThat(context).hasFailed();
                                assertThat(Contexts.printed(context.getStartupFailure()) + output)
                                        .doesNotContain("hunter2");
                            });
                }
            }
        }
    }
}
