package dev.rom.core.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.gateway.TransactionOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;

@Timeout(60)
class MemoryTransactionTest {
    static final class Accounts extends Relation<Accounts> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> name = attribute("name", String.class, AttributeOptions::unique);
        final Attribute<Long> balance = attribute("balance", Long.class);
    }

    private static final TransactionOptions NEW = TransactionOptions.defaults().propagation(Propagation.REQUIRES_NEW);

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private MemoryGateway gateway;
    private Accounts accounts;

    @BeforeEach
    void open() {
        open(Duration.ofSeconds(30));
    }

    private void open(Duration lockTimeout) {
        gateway = MemoryGateway.builder().lockTimeout(lockTimeout).build();
        accounts = Rom.container(config -> config.gateway("default", gateway).register(Accounts.class))
                .relation(Accounts.class);
        for (String name : List.of("a", "b", "c")) {
            accounts.insertAll(List.of(Map.of("name", name, "balance", 100)));
        }
    }

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @Test
    void othersSeeAWriteOnlyOnceItIsCommitted() {
        gateway.transaction(() -> {
            add(1, 5);
            accounts.byPk(2).delete();
            assertThat(balances()).containsExactly(105L, 100L);
            assertThat(elsewhere(this::balances)).containsExactly(100L, 100L, 100L);
            assertThat(elsewhere(() -> accounts.where(accounts.balance.eq(105L)).count()))
                    .isZero();
        });
        assertThat(elsewhere(this::balances)).containsExactly(105L, 100L);
    }

    @Test
    void aSavepointUndoesItsOwnWritesAndTheirKeys() {
        gateway.transaction(TransactionOptions.defaults(), transaction -> {
            add(1, 5);
            assertThatThrownBy(() -> transaction.savepoint(() -> {
                        accounts.byPk(1).update(accounts.name.to("z"));
                        return accounts.byPk(2).update(accounts.name.to("c"));
                    }))
                    .isInstanceOf(UniqueViolationException.class);
            return accounts.insertAll(List.of(Map.of("name", "z", "balance", 0)));
        });
        assertThat(accounts.pluck(accounts.name)).containsExactly("a", "b", "c", "z");
        assertThat(balances()).containsExactly(105L, 100L, 100L, 0L);
    }

    @Test
    void aNewTransactionCommitsThoughTheSuspendedOneRollsBack() {
        gateway.transaction(TransactionOptions.defaults(), outer -> {
            add(1, 5);
            gateway.transaction(NEW, inner -> add(2, 7));
            assertThatThrownBy(() -> gateway.transaction(NEW, inner -> add(1, 7)))
                    .isInstanceOf(CannotAcquireLockException.class)
                    .hasMessageContaining("suspended");
            outer.setRollbackOnly();
            return true;
        });
        assertThat(balances()).containsExactly(100L, 107L, 100L);
    }

    @Test
    void aWriteWaitsForAKeyThatAnotherTransactionMayStillGiveBack() {
        open(Duration.ofMillis(20));
        gateway.transaction(TransactionOptions.defaults(), transaction -> {
            accounts.byPk(1).update(accounts.name.to("z"));
            for (String name : List.of("a", "z")) {
                assertThatThrownBy(() -> elsewhere(() -> accounts.insertAll(List.of(Map.of("name", name)))))
                        .cause()
                        .isInstanceOf(CannotAcquireLockException.class)
                        .hasMessageContaining("lockTimeout");
            }
            return true;
        });
        assertThat(accounts.insertAll(List.of(Map.of("name", "a")))).isEqualTo(1);
    }

    @Test
    void ofTwoTransactionsThatWaitForEachOtherOneFails() {
        CyclicBarrier bothHold = new CyclicBarrier(2);
        List<CompletableFuture<Boolean>> outcomes = Stream.of(1, 2)
                .map(id -> CompletableFuture.supplyAsync(
                                () -> gateway.transaction(() -> {
                                    add(id, 1);
                                    assertThatCode(bothHold::await).doesNotThrowAnyException();
                                    return add(3 - id, 1) == 1;
                                }),
                                threads)
                        .exceptionally(failure -> !failure.getMessage().contains("Deadlock")))
                .toList();
        assertThat(outcomes.stream().map(CompletableFuture::join)).containsExactlyInAnyOrder(true, false);
        assertThat(balances()).containsExactly(101L, 101L, 100L);
    }

    @Test
    void concurrentTransfersLoseNoUpdate() {
        inParallel(random -> gateway.transaction(TransactionOptions.defaults().retries(1000), transaction -> {
            add(1 + random.nextInt(3), -1);
            return add(1 + random.nextInt(3), 2);
        }));
        assertThat(accounts.sum(accounts.balance)).isEqualByComparingTo("1100");
    }

    @Test
    void serializableTransactionsMayReadAndThenWrite() {
        inParallel(random -> gateway.transaction(
                TransactionOptions.defaults().isolation(Isolation.SERIALIZABLE), transaction -> accounts.byPk(1)
                        .update(accounts.balance.to(balances().get(0) + 1))));
        assertThat(balances()).containsExactly(900L, 100L, 100L);
    }

    @Test
    void aReadOnlyTransactionRefusesToWrite() {
        assertThatThrownBy(
                        () -> gateway.transaction(TransactionOptions.defaults().readOnly(), transaction -> add(1, 1)))
                .hasMessageContainingAll("read-only", "accounts");
    }

    private void inParallel(Consumer<Random> step) {
        IntStream.range(0, 8)
                .mapToObj(seed -> CompletableFuture.runAsync(
                        () -> {
                            Random random = new Random(seed);
                            IntStream.range(0, 100).forEach(round -> step.accept(random));
                        },
                        threads))
                .toList()
                .forEach(CompletableFuture::join);
    }

    private long add(int id, long amount) {
        return accounts.byPk(id).update(accounts.balance.to(accounts.balance.plus(amount)));
    }

    private List<Long> balances() {
        return accounts.pluck(accounts.balance);
    }

    private <T> T elsewhere(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, threads).join();
    }
}
