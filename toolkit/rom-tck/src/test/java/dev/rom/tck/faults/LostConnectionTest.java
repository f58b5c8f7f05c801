package dev.rom.tck.faults;

import static dev.rom.tck.faults.Bank.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rom.core.gateway.TransactionOptions;
import dev.rom.core.graph.Graph;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;

@Timeout(120)
@ParameterizedClass(name = "{0}, with the application''s transaction manager: {1}", allowZeroInvocations = true)
@MethodSource("setUps")
class LostConnectionTest {
    private final Bank bank;

    LostConnectionTest(TestDatabase kind, boolean applicationsManager) {
        bank = new Bank(
                kind,
                1,
                (builder, pool) -> applicationsManager
                        ? builder.transactionManager(new DataSourceTransactionManager(pool))
                        : builder);
    }

    static Stream<Arguments> setUps() {
        return Bank.kinds().stream().flatMap(kind -> Stream.of(Arguments.of(kind, false), Arguments.of(kind, true)));
    }

    @AfterEach
    void close() throws IOException {
        bank.close();
    }

    @Test
    void aTransactionWhoseSessionIsKilledWritesNothingAndNamesTheStatementThatFailed() {
        assertThatThrownBy(() -> bank.gateway.transaction(() -> {
                    bank.accounts.add(1, -5);
                    bank.kill(bank.session());
                    bank.accounts.add(2, 5);
                }))
                .isInstanceOf(DataAccessResourceFailureException.class)
                .hasMessageContaining("relation 'accounts'");

        bank.assertUntouched();
    }

    @Test
    void aStatementThatIsKilledWhileItWaitsCostsOnlyThatCall() throws SQLException {
        long session = bank.session();
        String waiting = bank.postgres
                ? "select count(*) from pg_stat_activity where wait_event_type = 'Lock' and pid = "
                : "select count(*) from information_schema.processlist where state = 'Updating' and id = ";
        try (Connection other = Bank.connect(bank.database);
                Statement lock = other.createStatement();
                Workers workers = new Workers()) {
            other.setAutoCommit(false);
            lock.execute("update accounts set balance = 0");
            Future<Throwable> failure = workers.start(() -> catchThrowable(() -> bank.accounts.add(1, 5)));
            Workers.until(() -> bank.direct(
                    jdbc -> jdbc.sql(waiting + session).query(Long.class).single() > 0));
            bank.kill(session);

            assertThat(Workers.result(failure)).isInstanceOf(DataAccessResourceFailureException.class);
            bank.assertUntouched();
        }
    }

    @Test
    void aBulkWriteThatIsCutInItsSecondChunkWritesNothing() {
        bank.cable.loseRequest("late-row");

        isCutAndWritesNothing(() -> bank.entries.insertAll(
                IntStream.range(0, 12_000).mapToObj(i -> entry(1, i, i < 11_000 ? "early" : "late-row"))));
    }

    @Test
    void aWriteThatReturnsItsRowsAndIsCutBeforeItsCommitWritesNothing() {
        bank.cable.loseRequest(Cable.COMMIT);

        isCutAndWritesNothing(() -> bank.entries.commands().createAll(Collections.nCopies(20, entry(1, 1, "many"))));
    }

    @Test
    void aGraphThatIsCutAfterItsRootWritesNothing() {
        bank.cable.loseAnswer("the-child");

        isCutAndWritesNothing(() -> Graph.of(bank.accounts)
                .create(Map.of("id", 99, "balance", 1, "entries", List.of(Map.of("amount", 1, "note", "the-child")))));
    }

    @Test
    void aStreamThatIsCutFailsRatherThanEndingEarly() {
        bank.entries.insertAll(Collections.nCopies(3000, entry(1, 1, "x".repeat(200))));
        AtomicInteger seen = new AtomicInteger();
        Runnable read = () -> {
            bank.cable.cutAfterAnswering(400_000);
            bank.entries.forEach(row -> seen.incrementAndGet());
        };

        assertThatThrownBy(read::run).isInstanceOf(DataAccessResourceFailureException.class);
        assertThat(seen).hasValueBetween(1, 2999);
        assertThatThrownBy(() -> bank.gateway.transaction(read)).isInstanceOf(DataAccessResourceFailureException.class);
    }

    @Test
    void aTransactionWhoseCommitIsNotAnsweredFailsAndIsNotRunAgain() {
        AtomicInteger runs = new AtomicInteger();
        bank.cable.loseAnswer(Cable.COMMIT);

        assertThatThrownBy(() ->
                        bank.gateway.transaction(TransactionOptions.defaults().retries(3), transaction -> {
                            runs.incrementAndGet();
                            transaction.afterCommit(() -> runs.addAndGet(100));
                            return bank.accounts.add(1, 5);
                        }))
                .isInstanceOf(DataAccessResourceFailureException.class)
                .hasMessageContaining("may or may not");

        assertThat(runs).hasValue(1);
        assertThat(bank.accounts.byPk(1).pluck(bank.accounts.balance)).containsExactly(Bank.OPENING + 5);
    }

    @Test
    void aCallWhoseOutcomeIsUnknownFailsAndIsNotSentAgain() {
        bank.cable.loseAnswer("alone");
        assertThatThrownBy(() -> bank.entries.insertAll(List.of(entry(1, 1, "alone"))))
                .isInstanceOf(DataAccessResourceFailureException.class)
                .hasMessageContaining("may or may not");
        bank.cable.loseAnswer(Cable.COMMIT);
        assertThatThrownBy(() -> bank.entries.insertAll(Collections.nCopies(2, entry(1, 1, "pair"))))
                .isInstanceOf(DataAccessResourceFailureException.class)
                .hasMessageContaining("may or may not");

        assertThat(bank.entries.pluck(bank.entries.note)).containsExactlyInAnyOrder("alone", "pair", "pair");
    }

    @Test
    void aRollbackThatIsCutDoesNotHideWhatTheWorkThrew() {
        RuntimeException own = new IllegalStateException("on purpose");
        bank.cable.loseRequest("rollback");

        assertThatThrownBy(() -> bank.gateway.transaction(() -> {
                    bank.accounts.add(1, 5);
                    throw own;
                }))
                .isSameAs(own);

        assertThat(own.getSuppressed()).hasSize(1);
        bank.assertUntouched();
    }

    private void isCutAndWritesNothing(ThrowingCallable write) {
        assertThatThrownBy(write).isInstanceOf(DataAccessResourceFailureException.class);
        assertThat(bank.cable.cuts()).isOne();
        bank.assertUntouched();
    }
}
