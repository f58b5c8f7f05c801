package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.error.StaleVersionException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.ValidationError;
import dev.rom.core.error.ValidationException;
import dev.rom.core.spi.Capability;
import dev.rom.tck.harness.Adapter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Upserts, and writers that meet on one row. */
public abstract class UpsertingSuite extends ShopSuite {
    private static final int THREADS = 16;
    private static final int ROUNDS = 5;

    protected UpsertingSuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void anUpsertReturnsRealIdsInInputOrder() {
        requires(Capability.UPSERT, Capability.UNIQUE_KEYS);
        Customer b = customer("b", 1);

        List<Customer> written = customers
                .mapTo(Customer.class)
                .commands()
                .upsertAll(
                        Stream.of("a", "b", "c")
                                .map(name -> row("name", name, "email", name + "@x.org", "age", 9))
                                .toList(),
                        Upsert.on(customers.email));

        assertThat(written).extracting(Customer::name).containsExactly("a", "b", "c");
        assertThat(written.get(1)).isEqualTo(new Customer(b.id(), "b", 9));
        assertThat(customers.mapTo(Customer.class).toList()).containsExactlyInAnyOrderElementsOf(written);
    }

    @Test
    void aRowThatIsLeftAloneIsNeitherReturnedNorCounted() {
        requires(Capability.UPSERT);
        insert(counters, "realm, name, hits", "r", "old", 1);
        Upsert nothing = Upsert.onPrimaryKey().doNothing();

        assertThat(counters.commands().upsertAll(List.of(counter("old", 9), counter("new", 9)), nothing))
                .extracting(one -> one.get("name"))
                .containsExactly("new");
        assertThat(counters.upsertAll(List.of(counter("old", 9), counter("newer", 9)), nothing))
                .isOne();
        assertThat(hits("old")).isOne();
    }

    @Test
    void anUpsertTakesOnlyTheChosenAttributes() {
        requires(Capability.UPSERT, Capability.UNIQUE_KEYS);
        Customer ann = customer("ann", 1);

        assertThat(customers
                        .mapTo(Customer.class)
                        .commands()
                        .upsert(
                                row("name", "other", "email", "ann@x.org", "age", 2),
                                Upsert.on(customers.email).update(customers.age)))
                .contains(new Customer(ann.id(), "ann", 2));
    }

    @Test
    void anAttributeThatOneRowOfAnUpsertLacksKeepsItsStoredValue() {
        requires(Capability.UPSERT);
        insert(counters, "realm, name, hits", "r", "a", 1, "r", "b", 1);

        counters.upsertAll(List.of(counter("a", 5), row("realm", "r", "name", "b")), Upsert.onPrimaryKey());

        assertThat(List.of(hits("a"), hits("b"))).containsExactly(5, 1);
    }

    @Test
    void anUpsertUpdatesOnlyRowsThatMeetItsCondition() {
        requires(Capability.UPSERT, Capability.UPDATE_EXPRESSION);
        insert(counters, "realm, name, hits", "r", "low", 1, "r", "high", 9);

        List<Struct> written = counters.commands()
                .upsertAll(
                        List.of(counter("low", 5), counter("high", 5)),
                        Upsert.onPrimaryKey().where(counters.hits.lt(counters.hits.incoming())));

        assertThat(written).extracting(one -> one.get("name")).containsExactly("low");
        assertThat(List.of(hits("low"), hits("high"))).containsExactly(5, 9);
    }

    @Test
    void aClashOnAnotherUniqueKeyIsAViolation() {
        requires(Capability.UPSERT, Capability.UNIQUE_KEYS);
        Customer ann = customer("ann", 1);

        assertThatThrownBy(() -> customers
                        .commands()
                        .upsert(
                                row("id", ann.id() + 1000, "name", "thief", "email", "ann@x.org"),
                                Upsert.onPrimaryKey()))
                .isInstanceOf(UniqueViolationException.class);
        assertThat(names()).containsExactly("ann");
    }

    @Test
    void anUpsertNeedsAUniqueKeyAndEachValueOfItOnce() {
        requires(Capability.UPSERT);

        assertThatThrownBy(() -> customers.upsertAll(List.of(row("name", "a")), Upsert.on(customers.name)))
                .hasMessageContaining("needs a unique key");
        assertThatThrownBy(() -> counters.upsertAll(List.of(counter("a", 1), counter("a", 2)), Upsert.onPrimaryKey()))
                .hasMessageContaining("Rows 1 and 2");
        assertThatThrownBy(() -> counters.upsertAll(List.of(row("realm", "r")), Upsert.onPrimaryKey()))
                .hasMessageContaining("no value for its key");
    }

    @Test
    void threadsThatIncrementLoseNoWriteAndEachSeeTheirOwn() throws Exception {
        requires(Capability.UPDATE_EXPRESSION);
        insert(counters, "realm, name, hits", "r", "a", 0);
        Set<Object> seen = ConcurrentHashMap.newKeySet();

        together(
                ROUNDS,
                thread -> seen.add(counters.byPk("r", "a")
                        .commands()
                        .update(counters.hits.to(counters.hits.plus(1)))
                        .orElseThrow()));

        assertThat(hits("a")).isEqualTo(THREADS * ROUNDS);
        assertThat(seen).hasSize(THREADS * ROUNDS);
    }

    @Test
    void threadsThatUpsertOneKeyLoseNoWrite() throws Exception {
        requires(Capability.UPSERT, Capability.UPDATE_EXPRESSION);
        Upsert adding = Upsert.onPrimaryKey().set(counters.hits.to(counters.hits.plus(counters.hits.incoming())));

        together(ROUNDS, thread -> {
            assertThat(counters.commands().upsert(counter("returned", 1), adding))
                    .isPresent();
            counters.upsertAll(List.of(counter("counted", 1)), adding);
        });

        assertThat(List.of(hits("returned"), hits("counted"))).containsOnly(THREADS * ROUNDS);
    }

    @Test
    void threadsThatUpdateByVersionLoseNoWrite() throws Exception {
        long id = note("0").id();

        together(2, thread -> {
            for (int attempt = 0; ; attempt++) {
                Note read = notes.byPk(id).mapTo(Note.class).one();
                try {
                    Changeset.update(notes, read, Map.of("body", Integer.parseInt(read.body()) + 1))
                            .commit();
                    return;
                } catch (StaleVersionException lost) {
                    assertThat(attempt).as("each loss is another thread's win").isLessThan(THREADS * 2);
                }
            }
        });

        assertThat(notes.byPk(id).mapTo(Note.class).one())
                .extracting(Note::body, Note::version)
                .containsExactly("32", 32);
    }

    @Test
    void ofThreadsThatRaceForAUniqueValueOneWinsAndTheOthersGetAFieldError() throws Exception {
        requires(Capability.UNIQUE_KEYS);
        List<ValidationError> errors = new CopyOnWriteArrayList<>();

        together(1, thread -> {
            try {
                Changeset.create(customers, Map.of("name", "n" + thread, "email", "one@x.org"))
                        .unique(customers.email)
                        .commit();
            } catch (ValidationException refused) {
                errors.addAll(refused.errors());
            }
        });

        assertThat(customers.count()).isOne();
        assertThat(errors).hasSize(THREADS - 1).containsOnly(new ValidationError("email", "taken", "is already taken"));
    }

    private static void together(int rounds, IntConsumer work) throws Exception {
        CyclicBarrier start = new CyclicBarrier(THREADS);
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<Callable<Boolean>> tasks = IntStream.range(0, THREADS)
                    .<Callable<Boolean>>mapToObj(thread -> () -> {
                        start.await();
                        IntStream.range(0, rounds).forEach(round -> work.accept(thread));
                        return true;
                    })
                    .toList();
            for (Future<Boolean> done : threads.invokeAll(tasks, 2, TimeUnit.MINUTES)) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private static Map<String, Object> counter(String name, int hits) {
        return Map.of("realm", "r", "name", name, "hits", hits);
    }

    private int hits(String name) {
        return counters.byPk("r", name).pluck(counters.hits).get(0);
    }
}
