package dev.rom.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.simple.JdbcClient;

@Timeout(120)
@EnabledIf("dev.rom.tck.PostgresConformanceTest#enabled")
class ServerTimeoutTest {
    @Test
    void aSessionThatPostgresEndsForItsLongTransactionIsALostConnection() throws IOException, SQLException {
        try (Bank bank = new Bank(TestDatabase.POSTGRESQL, 1);
                Connection other = Bank.connect(bank.database);
                Statement lock = other.createStatement()) {
            other.setAutoCommit(false);
            assertThat(lock.executeUpdate("update accounts set balance = 0 where id = 2"))
                    .isOne();

            assertThatThrownBy(() -> bank.gateway.transaction(() -> {
                        bank.accounts.add(1, -5);
                        JdbcClient.create(bank.pool)
                                .sql("set local transaction_timeout = '1s'")
                                .update();
                        bank.accounts.add(2, 5);
                    }))
                    .isInstanceOf(DataAccessResourceFailureException.class);

            bank.assertUntouched();
        }
    }
}
