package dev.rom.tck.faults;

import static dev.rom.tck.faults.Bank.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.gateway.TransactionOptions;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessResourceFailureException;

/** Sixteen threads move money. Each transfer is booked whole, once at most, and for certain if it returned. */
@Timeout(600)
@ParameterizedClass(allowZeroInvocations = true)
@MethodSource(Bank.KINDS)
class SoakTest {
    private static final int THREADS = 16;
    private static final int TRANSFERS = Integer.getInteger("rom.test.transfers", 20);

    private final Bank bank;
    private final Workers workers = new Workers();
    private final Set<String> confirmed = ConcurrentHashMap.newKeySet();
    private final Set<String> unknown = ConcurrentHashMap.newKeySet();

    SoakTest(TestDatabase kind) {
        bank = new Bank(kind, 6);
    }

    @AfterEach
    void close() throws IOException {
        workers.close();
        bank.close();
    }

    @Test
    void theBooksBalanceWhileConnectionsAreCutAndCodeThrows() {
        everyThread(thread -> {
                    Random dice = new Random(thread);
                    for (int i = 0; i < TRANSFERS; i++) {
                        int fault = dice.nextInt(24);
                        if (fault == 0) {
                            bank.cable.loseRequest(dice.nextBoolean() ? "update" : Cable.COMMIT);
                        } else if (fault == 1) {
                            bank.cable.loseAnswer(dice.nextBoolean() ? "insert" : Cable.COMMIT);
                        }
                        transfer(thread + "-" + i, dice, fault == 2);
                    }
                })
                .forEach(Workers::result);
        bank.cable.disarm();

        assertThat(bank.cable.cuts()).isPositive();
        assertThat(confirmed).hasSizeGreaterThan(THREADS * TRANSFERS / 2);
        assertBooksBalance();
    }

    @Test
    void theBooksBalanceAndEveryThreadGoesOnAfterTheServerRestarts() {
        CountDownLatch underWay = new CountDownLatch(THREADS);
        CountDownLatch hit = new CountDownLatch(1);
        AtomicBoolean back = new AtomicBoolean();
        List<Future<Object>> threads = everyThread(thread -> {
            Random dice = new Random(thread);
            for (int i = 0, afterwards = 0; afterwards < 2 && i < 10_000; i++) {
                boolean late = back.get();
                if (!transfer(thread + "-" + i, dice, false)) {
                    hit.countDown();
                } else if (late) {
                    afterwards++;
                }
                if (i == 0) {
                    underWay.countDown();
                }
            }
        });
        Workers.await(underWay);

        try {
            bank.server.stop();
            Workers.await(hit);
        } finally {
            bank.server.restart();
            back.set(true);
        }
        threads.forEach(Workers::result);

        assertThat(confirmed).hasSizeGreaterThanOrEqualTo(3 * THREADS);
        assertBooksBalance();
    }

    private List<Future<Object>> everyThread(Consumer<Integer> work) {
        return IntStream.range(0, THREADS)
                .mapToObj(thread -> workers.<Object>start(() -> {
                    assertThat(Thread.currentThread().toString().startsWith("VirtualThread"))
                            .isEqualTo(Runtime.version().feature() >= 21);
                    work.accept(thread);
                    return thread;
                }))
                .toList();
    }

    /** Locks its accounts in no fixed order, so that transfers deadlock too. Any untyped failure ends the test. */
    private boolean transfer(String name, Random dice, boolean throwsHalfWay) {
        int from = 1 + dice.nextInt(Bank.ACCOUNTS);
        int to = 1 + (from + dice.nextInt(Bank.ACCOUNTS - 1)) % Bank.ACCOUNTS;
        long amount = 1L + dice.nextInt(50);
        RuntimeException own = new IllegalStateException("on purpose");
        try {
            bank.gateway.transaction(TransactionOptions.defaults().retries(30), transaction -> {
                bank.accounts.add(from, -amount);
                if (throwsHalfWay) {
                    throw own;
                }
                bank.entries.insertAll(List.of(entry(from, -amount, name), entry(to, amount, name)));
                return transaction.savepoint(() -> bank.accounts.add(to, amount));
            });
            return confirmed.add(name);
        } catch (DataAccessResourceFailureException lost) {
            unknown.add(name);
        } catch (IllegalStateException thrown) {
            assertThat(thrown).isSameAs(own);
        }
        return false;
    }

    private void assertBooksBalance() {
        Bank.Entries entries = bank.entries;
        Map<String, List<Long>> booked =
                entries.select(entries.amount).mapTo(Long.class).toMapOfLists(entries.note);

        assertThat(bank.accounts.sum(bank.accounts.balance).longValueExact()).isEqualTo(Bank.ACCOUNTS * Bank.OPENING);
        assertThat(booked.keySet())
                .containsAll(confirmed)
                .allMatch(name -> confirmed.contains(name) || unknown.contains(name));
        assertThat(booked.values()).allMatch(amounts -> amounts.size() == 2 && amounts.get(0) == -amounts.get(1));
        for (long id = 1; id <= Bank.ACCOUNTS; id++) {
            long moved =
                    entries.where(entries.accountId.eq(id)).sum(entries.amount).longValueExact();
            assertThat(bank.accounts.byPk(id).pluck(bank.accounts.balance)).containsExactly(Bank.OPENING + moved);
        }
    }
}
