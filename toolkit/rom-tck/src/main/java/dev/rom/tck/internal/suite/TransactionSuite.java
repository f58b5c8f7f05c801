package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.RomRepository;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.ValidationException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.gateway.Transaction;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.core.graph.Graph;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.core.spi.Capability;
import dev.rom.core.work.Results;
import dev.rom.core.work.StepFailedException;
import dev.rom.core.work.UnitOfWork;
import dev.rom.tck.harness.Adapter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Transactions and the unit of work. */
public abstract class TransactionSuite extends ShopSuite {
    private static final TransactionOptions PLAIN = TransactionOptions.defaults();

    static final class CustomerRepository extends RomRepository<Customers, Customer> {
        CustomerRepository(Customers customers) {
            super(customers, Customer.class);
        }
    }

    protected TransactionSuite(Adapter adapter) {
        super(adapter);
    }

    @BeforeEach
    final void needsTransactions() {
        requires(Capability.TRANSACTIONS);
    }

    @Test
    void aTransactionCommitsOrPassesOnWhatWasThrown() {
        CustomerRepository repository = new CustomerRepository(customers);

        Customer ann = repository.transaction(() -> repository.create(row("name", "ann")));
        assertThatThrownBy(() -> repository.transaction(() -> {
                    repository.update(ann.id(), row("name", "other"));
                    assertThat(names()).containsExactly("other");
                    refuse();
                }))
                .hasMessage("refused");
        repository.transaction(PLAIN, transaction -> {
            transaction.setRollbackOnly();
            return repository.delete(ann.id());
        });

        assertThat(names()).containsExactly("ann");
    }

    @Test
    void aTransactionJoinsSprings() {
        TransactionTemplate spring =
                new TransactionTemplate(gateway().transactionManager().orElseThrow());

        spring.executeWithoutResult(status -> {
            gateway().transaction(() -> customer("ann", 1));
            status.setRollbackOnly();
        });

        assertThat(names()).isEmpty();
    }

    @Test
    void aSavepointUndoesItsOwnWritesAndCallbacksOnly() {
        List<String> called = new ArrayList<>();

        gateway().transaction(PLAIN, transaction -> {
            customer("ann", 1);
            transaction.afterCommit(() -> called.add("before"));
            assertThatThrownBy(() -> transaction.savepoint(() -> {
                        transaction.afterCommit(() -> called.add("undone"));
                        customer("bob", 1);
                        return customer("ann", 2);
                    }))
                    .isInstanceOf(UniqueViolationException.class);
            transaction.savepoint(() -> {
                transaction.afterCommit(() -> called.add("kept"));
                return customer("cy", 1);
            });
            assertThat(called).isEmpty();
            return true;
        });

        assertThat(names()).containsExactly("ann", "cy");
        assertThat(called).containsExactly("before", "kept");
    }

    @Test
    void aCallbackWaitsForTheOutermostCommitAndNeverFollowsARollback() {
        List<String> called = new ArrayList<>();
        Runnable inner = () -> gateway().transaction(PLAIN, transaction -> {
            transaction.afterCommit(() -> called.add("called"));
            return true;
        });

        assertThatThrownBy(() -> gateway().transaction(() -> {
                    inner.run();
                    refuse();
                }))
                .hasMessage("refused");
        gateway().transaction(() -> {
            assertThatThrownBy(() -> customers.commands().atomically(() -> {
                        inner.run();
                        return refuse();
                    }))
                    .hasMessage("refused");
            inner.run();
            assertThat(called).isEmpty();
        });

        assertThat(called).containsExactly("called");
    }

    @Test
    void aCallbackRunsOutsideTheTransactionSoThatItsWritesAreStored() {
        Consumer<String> announcing = name -> gateway().transaction(PLAIN, transaction -> {
            transaction.afterCommit(() -> {
                assertThat(TransactionSynchronizationManager.isActualTransactionActive())
                        .isFalse();
                Changeset.create(customers, row("name", name + " announced")).commit();
            });
            return customer(name, 1);
        });

        announcing.accept("ours");
        new TransactionTemplate(gateway().transactionManager().orElseThrow())
                .executeWithoutResult(status -> announcing.accept("spring"));

        assertThat(names()).containsExactly("ours", "ours announced", "spring", "spring announced");
    }

    @Test
    void aCallbackFollowsItsOwnTransactionWhileAnotherGatewaysRunsInsideIt() {
        Gateway other = MemoryGateway.create();
        List<String> called = new ArrayList<>();

        for (boolean commits : List.of(false, true)) {
            gateway().transaction(PLAIN, outer -> {
                other.transaction(PLAIN, foreign -> {
                    outer.afterCommit(() -> called.add("outer " + commits));
                    foreign.afterCommit(() -> called.add("other " + commits));
                    return true;
                });
                if (!commits) {
                    outer.setRollbackOnly();
                }
                return true;
            });
        }

        assertThat(called).containsExactly("other false", "other true", "outer true");
    }

    @Test
    void aFailedCallInsideATransactionLeavesNoneOfItsRows() {
        gateway().transaction(() -> {
            customer("ann", 1);
            assertThatThrownBy(() -> Graph.of(customers).create(row("name", "bob", "purchases", List.of(row()))))
                    .isInstanceOf(NotNullViolationException.class);
        });

        assertThat(names()).containsExactly("ann");
    }

    @Test
    void aReadOnlyTransactionReadsAndLeavesItsConnectionFitForWrites() {
        customer("ann", 1);

        List<String> read = gateway().transaction(PLAIN.readOnly(), transaction -> {
            assertThat(TransactionSynchronizationManager.isCurrentTransactionReadOnly())
                    .isTrue();
            return names();
        });

        assertThat(read).containsExactly("ann");

        customer("cy", 1);
        assertThat(names()).containsExactly("ann", "cy");
    }

    @Test
    void theIsolationLevelReachesSpring() {
        Integer level = gateway().transaction(PLAIN.isolation(Isolation.SERIALIZABLE), transaction -> {
            customer("ann", 1);
            return Objects.requireNonNull(TransactionSynchronizationManager.getCurrentTransactionIsolationLevel());
        });

        assertThat(level).isEqualTo(Isolation.SERIALIZABLE.value());
        assertThat(names()).containsExactly("ann");
    }

    @Test
    void aTransactionThatOutlivesItsTimeoutIsRolledBack() {
        assertThatThrownBy(() -> gateway().transaction(PLAIN.timeout(Duration.ofMillis(1)), transaction -> {
                    customer("ann", 1);
                    long end = System.nanoTime() + Duration.ofMillis(1050).toNanos();
                    while (System.nanoTime() < end) {
                        LockSupport.parkNanos(end - System.nanoTime());
                    }
                    return customer("bob", 1);
                }))
                .isInstanceOfAny(TransactionTimedOutException.class, QueryTimeoutException.class);

        assertThat(names()).isEmpty();
    }

    @Test
    void onlyAConflictIsRetriedOnlyOnRequestAndOnlyByTheOutermostTransaction() {
        AtomicInteger runs = new AtomicInteger();
        Function<Transaction, Customer> losingTwice = transaction -> {
            Customer ann = customer("ann", 1);
            if (runs.incrementAndGet() % 3 != 0) {
                throw new PessimisticLockingFailureException("lost");
            }
            return ann;
        };

        assertThatThrownBy(() -> gateway().transaction(PLAIN, losingTwice)).hasMessage("lost");
        assertThatThrownBy(() -> gateway().transaction(() -> gateway().transaction(PLAIN.retries(5), losingTwice)))
                .hasMessage("lost");
        assertThatThrownBy(() ->
                        gateway().transaction(PLAIN.retries(5), transaction -> runs.incrementAndGet() > 0 && refuse()))
                .hasMessage("refused");
        assertThat(runs).hasValue(3);

        gateway().transaction(PLAIN.retries(2), losingTwice);

        assertThat(runs).hasValue(6);
        assertThat(names()).containsExactly("ann");
    }

    @Test
    void unitsThatDeadlockBothCommitWithRetries() throws Exception {
        requires(Capability.UPDATE_EXPRESSION);
        insert(counters, "realm, name, hits", "r", "a", 0, "r", "b", 0);
        CountDownLatch bothHoldOne = new CountDownLatch(2);
        BiFunction<String, String, Callable<Results>> crossing = (first, second) -> () -> UnitOfWork.on(counters)
                .add("first", results -> increment(first))
                .add("meet", results -> meet(bothHoldOne))
                .add("second", results -> increment(second))
                .commit(PLAIN.retries(10));
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try {
            for (Future<Results> done : threads.invokeAll(
                    List.of(crossing.apply("a", "b"), crossing.apply("b", "a")), 2, TimeUnit.MINUTES)) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }

        assertThat(counters.pluck(counters.hits)).containsExactly(2, 2);
    }

    @Test
    void laterStepsSeeEarlierResultsAndNothingRunsBeforeTheCommit() {
        UnitOfWork unit = UnitOfWork.on(customers)
                .add("customer", Changeset.create(customers.mapTo(Customer.class), row("name", "ann")))
                .add("purchase", done -> Changeset.create(purchases, row("title", "pen"))
                        .associate(purchases.customer, done.get("customer")))
                .run(
                        "card",
                        done -> insert(
                                cards,
                                "customer_id",
                                done.get("customer", Customer.class).id()));
        assertThat(names()).isEmpty();

        Results results = unit.commit();

        assertThat(results.steps()).containsExactly("customer", "purchase", "card");
        assertThat(results.get("purchase")).isEqualTo(purchases.one());
        assertThat(purchases.pluck(purchases.customerId))
                .isEqualTo(cards.pluck(cards.customerId))
                .containsExactly(idOf(customers.one()));
        assertThatThrownBy(() -> results.get("custmer")).hasMessageContaining("Did you mean 'customer'?");
        assertThatThrownBy(() -> unit.run("card", done -> {})).hasMessageContaining("two steps named 'card'");
    }

    @Test
    void aUnitThatFailsNamesItsStepAndUndoesTheOthersButNotTheTransactionAroundIt() {
        UnitOfWork unit = UnitOfWork.on(customers)
                .add("customer", done -> customer("bob", 1))
                .add("purchase", Changeset.create(purchases, row()));

        gateway().transaction(() -> {
            customer("ann", 1);
            assertThatThrownBy(unit::commit)
                    .hasCauseInstanceOf(ValidationException.class)
                    .isInstanceOfSatisfying(StepFailedException.class, failure -> assertThat(failure.step())
                            .isEqualTo("purchase"));
        });

        assertThat(names()).containsExactly("ann");
    }

    private long increment(String name) {
        return counters.byPk("r", name).update(counters.hits.to(counters.hits.plus(1)));
    }

    /** A store with one writer at a time never lets the other arrive, so the wait is short. */
    private static boolean meet(CountDownLatch both) {
        both.countDown();
        try {
            return both.await(300, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private Gateway gateway() {
        return customers.gateway();
    }

    private static boolean refuse() {
        throw new IllegalStateException("refused");
    }
}
