package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rom.core.Struct;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.error.UsageException;
import dev.rom.core.spi.RowLock.WhenHeld;
import dev.rom.tck.server.TestDatabase;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.PessimisticLockingFailureException;

@ParameterizedClass
@MethodSource(Sandbox.ALL)
class LocksTest {
    private final Sandbox box;
    private final Items items;

    LocksTest(TestDatabase kind) {
        box = new Sandbox(kind);
        items = Items.filled(box);
    }

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void aLockedRowMakesOthersFailOrSkipIt() {
        assumeTrue(box.kind != TestDatabase.SQLITE);
        items.gateway().transaction(() -> {
            items.byPk(1).forUpdate().one();

            assertThatThrownBy(() -> elsewhere(
                            () -> items.byPk(1).forUpdate(WhenHeld.FAIL).one()))
                    .hasCauseInstanceOf(CannotAcquireLockException.class);
            assertThat(elsewhere(this::nextFree).get(items.id)).isEqualTo(2);
        });

        assertThat(elsewhere(this::nextFree).get(items.id)).isEqualTo(1);
    }

    @Test
    void aSharedLockLetsOthersShareButNotLockForUpdate() {
        assumeTrue(box.kind == TestDatabase.POSTGRESQL || box.isMySql());
        items.gateway().transaction(() -> {
            items.byPk(1).forShare().one();

            assertThat(elsewhere(() -> items.byPk(1).forShare().toList())).hasSize(1);
            assertThat(elsewhere(() -> items.byPk(1).forUpdate(WhenHeld.SKIP).toList()))
                    .isEmpty();
        });
    }

    @Test
    void aLockThatTheDatabaseLacksOrThatWouldEndAtOnceIsRefused() {
        if (box.kind == TestDatabase.SQLITE || box.kind == TestDatabase.H2 || box.kind == TestDatabase.MYSQL) {
            assertThatThrownBy(() -> items.gateway()
                            .transaction(() -> items.forShare(WhenHeld.FAIL).toList()))
                    .isInstanceOf(UnsupportedCapabilityException.class)
                    .hasMessageContaining("LOCK");
        }
        if (box.kind != TestDatabase.SQLITE) {
            assertThatThrownBy(() -> items.forUpdate().toList())
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("outside a transaction");
        }
        assertThat(box.statements).isEmpty();
    }

    @Test
    void oneOfTwoTransactionsInADeadlockLoses() {
        assumeTrue(box.kind != TestDatabase.SQLITE);
        java.util.concurrent.Phaser both = new java.util.concurrent.Phaser(2);
        ExecutorService threads = Executors.newFixedThreadPool(2);

        List<CompletableFuture<Throwable>> outcomes = Stream.of(1, 2)
                .map(first -> CompletableFuture.supplyAsync(
                        () -> catchThrowable(() -> items.gateway().transaction(() -> {
                            items.byPk(first).update(row("a", 0));
                            both.arriveAndAwaitAdvance();
                            items.byPk(3 - first).update(row("a", 0));
                        })),
                        threads))
                .toList();
        threads.shutdown();

        assertThat(outcomes.stream().map(CompletableFuture::join).filter(Objects::nonNull))
                .isNotEmpty()
                .hasOnlyElementsOfType(PessimisticLockingFailureException.class);
    }

    private Struct nextFree() {
        // example: sql-skip-locked
        Struct next = items.order(items.id).forUpdate(WhenHeld.SKIP).first().orElseThrow();
        // end example
        return next;
    }

    private <T> T elsewhere(Supplier<T> work) {
        return CompletableFuture.supplyAsync(() -> items.gateway().transaction(work))
                .orTimeout(30, TimeUnit.SECONDS)
                .join();
    }
}
