package dev.rom.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessResourceFailureException;

class ExhaustedPoolTest {
    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Bank.KINDS)
    void waitingTooLongIsAResourceFailureForACallAndForATransaction(TestDatabase kind)
            throws IOException, SQLException {
        try (Workers workers = new Workers();
                Bank bank = new Bank(kind, 1, (builder, pool) -> {
                    pool.setConnectionTimeout(250);
                    pool.setInitializationFailTimeout(30_000);
                    return builder;
                })) {
            List<Runnable> calls = List.of(
                    () -> bank.accounts.add(1, 5),
                    () -> bank.entries.forEach(row -> {}),
                    () -> bank.gateway.transaction(() -> bank.accounts.add(1, 5)),
                    () -> bank.accounts.commands().atomically(() -> bank.accounts.add(1, 5)));
            try (Connection only = bank.pool.getConnection()) {
                assertThat(calls.stream()
                                .map(call -> workers.start(() -> catchThrowable(call::run)))
                                .toList())
                        .allSatisfy(failure -> assertThat(Workers.result(failure))
                                .isInstanceOf(DataAccessResourceFailureException.class)
                                .hasMessageContainingAll("'default'", "timed out"));
                assertThat(only.isClosed()).isFalse();
            }
            bank.assertUntouched();
        }
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Bank.KINDS)
    void aThreadThatIsInterruptedWhileItWaitsFailsAndStaysInterrupted(TestDatabase kind)
            throws IOException, SQLException {
        AtomicReference<Thread> caller = new AtomicReference<>();
        try (Workers workers = new Workers();
                Bank bank = new Bank(kind, 1)) {
            try (Connection only = bank.pool.getConnection()) {
                Future<Boolean> interrupted = workers.start(() -> {
                    caller.set(Thread.currentThread());
                    assertThatThrownBy(() -> bank.accounts.add(1, 5))
                            .isInstanceOf(DataAccessResourceFailureException.class);
                    return Thread.interrupted();
                });
                Workers.until(() -> bank.pool.getHikariPoolMXBean().getThreadsAwaitingConnection() == 1);
                caller.get().interrupt();

                assertThat(Workers.result(interrupted)).isTrue();
                assertThat(only.isClosed()).isFalse();
            }
            bank.assertUntouched();
        }
    }
}
