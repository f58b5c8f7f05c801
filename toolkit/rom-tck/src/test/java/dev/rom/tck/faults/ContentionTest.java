package dev.rom.tck.faults;

import static dev.rom.tck.faults.Bank.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.dao.QueryTimeoutException;

@Timeout(120)
@ParameterizedClass(allowZeroInvocations = true)
@MethodSource(Bank.KINDS)
class ContentionTest {
    private final Bank bank;
    private final Workers workers = new Workers();

    ContentionTest(TestDatabase kind) {
        bank = new Bank(kind, 2);
    }

    @AfterEach
    void close() throws IOException {
        workers.close();
        bank.close();
    }

    /** A platform thread's socket ignores an interrupt, and a virtual thread's closes if it has to wait. */
    @Test
    void aTransactionThatIsInterruptedHalfWayIsNeverHalfWritten() {
        Throwable failure = Workers.result(workers.start(() -> {
            Throwable thrown = catchThrowable(() -> bank.gateway.transaction(() -> {
                bank.accounts.add(1, -5);
                Thread.currentThread().interrupt();
                bank.accounts.add(2, 5);
            }));
            assertThat(Thread.interrupted()).isTrue();
            return thrown;
        }));

        if (failure == null) {
            assertThat(bank.accounts.byPk(2).pluck(bank.accounts.balance)).containsExactly(Bank.OPENING + 5);
        } else {
            assertThat(failure).isInstanceOf(DataAccessResourceFailureException.class);
        }
        assertThat(bank.accounts.sum(bank.accounts.balance)).isEqualByComparingTo("8000");
    }

    @Test
    void aStatementThatWaitsPastTheTimeoutTakesItsTransactionWithIt() throws SQLException {
        try (Connection other = Bank.connect(bank.database);
                Statement lock = other.createStatement()) {
            other.setAutoCommit(false);
            lock.execute("update accounts set balance = 0 where id = 2");

            assertThatThrownBy(() -> bank.gateway.transaction(
                            TransactionOptions.defaults()
                                    .timeout(Duration.ofSeconds(1))
                                    .retries(3),
                            transaction -> bank.accounts.add(1, -5) + bank.accounts.add(2, 5)))
                    .isInstanceOf(QueryTimeoutException.class);
        }
        bank.assertUntouched();
    }

    @Test
    void aDeadlockHasOneLoserWhoWritesNothing() {
        assertThat(deadlock(0, Runnable::run)).singleElement().isInstanceOf(PessimisticLockingFailureException.class);
        assertThat(bank.entries.count()).isEqualTo(2);
    }

    @Test
    void aDeadlockUnderASavepointIsStillADeadlockAndCanBeRetried() {
        assertThat(deadlock(5, step -> bank.accounts.commands().atomically(() -> {
                    step.run();
                    return true;
                })))
                .isEmpty();
        assertThat(bank.entries.count()).isEqualTo(4);
    }

    @Test
    void aLoserWhoCatchesTheDeadlockCannotCommitTheRest() {
        List<Throwable> caught = Collections.synchronizedList(new ArrayList<>());

        List<Throwable> failures = deadlock(0, step -> caught.add(catchThrowable(step::run)));

        assertThat(caught).anyMatch(PessimisticLockingFailureException.class::isInstance);
        assertThat(failures).singleElement().isInstanceOf(DataAccessException.class);
        assertThat(bank.entries.count()).isEqualTo(2);
    }

    @Test
    void aTransactionThatCatchesAViolationCommitsOrSaysThatItDidNot() {
        Throwable failure = catchThrowable(() -> bank.gateway.transaction(() -> {
            bank.entries.insertAll(List.of(entry(1, 1, "before")));
            assertThatThrownBy(() -> bank.accounts.insertAll(List.of(Map.of("id", 1, "balance", 0))))
                    .isInstanceOf(UniqueViolationException.class);
        }));

        if (bank.postgres) {
            assertThat(failure).isInstanceOf(UsageException.class).hasMessageContaining("savepoint");
        } else {
            assertThat(failure).isNull();
        }
        assertThat(bank.entries.count()).isEqualTo(bank.postgres ? 0 : 1);
    }

    /** Lets two transactions each take an account and then want the other's, and returns their failures. */
    private List<Throwable> deadlock(int retries, Consumer<Runnable> second) {
        CountDownLatch holding = new CountDownLatch(2);
        List<Future<Throwable>> both = Stream.of(1, 2)
                .map(own -> workers.start(() -> catchThrowable(() ->
                        bank.gateway.transaction(TransactionOptions.defaults().retries(retries), transaction -> {
                            bank.entries.insertAll(List.of(entry(own, -own, "out")));
                            bank.accounts.add(own, -own);
                            holding.countDown();
                            Workers.await(holding);
                            second.accept(() -> bank.accounts.add(3 - own, own));
                            return bank.entries.insertAll(List.of(entry(3 - own, own, "in")));
                        }))))
                .toList();
        List<Throwable> failures =
                both.stream().map(Workers::result).filter(Objects::nonNull).toList();
        assertThat(bank.accounts.sum(bank.accounts.balance)).isEqualByComparingTo("8000");
        assertThat(bank.entries.sum(bank.entries.amount)).isZero();
        return failures;
    }
}
