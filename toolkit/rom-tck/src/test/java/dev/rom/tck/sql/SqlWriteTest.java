package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rom.core.Expressions;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.TestDatabase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Sandbox.ALL)
class SqlWriteTest {
    private final Sandbox box;

    SqlWriteTest(TestDatabase kind) {
        box = new Sandbox(kind);
    }

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void absentMeansTheDefaultAndNullMeansNull() {
        Items items = Items.empty(box);

        List<Struct> stored =
                items.commands().createAll(List.of(row("name", "done"), row(), row("name", null), row("code", "x")));

        assertThat(stored)
                .extracting(item -> item.get("id"), item -> item.get("name"))
                .containsExactly(tuple(1L, "done"), tuple(2L, "new"), tuple(3L, null), tuple(4L, "new"));
    }

    @Test
    void rowsWithACompositeTextKeyComeBackInInputOrder() {
        Sandbox.Any pairs = box.create("a varchar(9), b varchar(9), primary key (a, b)");
        pairs.commands().create(row("a", "m", "b", "m"));

        assertThat(pairs.commands().createAll(List.of(row("a", "z", "b", "m"), row("a", "m", "b", "a"))))
                .extracting(pair -> pair.get("a") + "" + pair.get("b"))
                .containsExactly("zm", "ma");
    }

    @Test
    void aTableWithoutAKeyStillGivesItsNewRowsBack() {
        Sandbox.Any log = box.create("line varchar(9), n int");

        assertThat(log.commands().createAll(List.of(row("line", "b"), row("line", "a", "n", 1))))
                .extracting(line -> line.get("line"))
                .containsExactly("b", "a");
        assertThat(log.where(Map.of("line", "a")).commands().deleteAll()).hasSize(1);
    }

    @Test
    void mySqlRefusesToReturnRowsThatItCouldNotFindAgain() {
        assumeTrue(box.kind == TestDatabase.MYSQL);
        Sandbox.Any table = box.create("id varchar(36) default (uuid()) primary key, n int");

        assertThatThrownBy(() -> table.commands().create(row("n", 1)))
                .isInstanceOf(UnsupportedCapabilityException.class)
                .hasMessageContaining("Give the key");
        assertThat(box.statements).isEmpty();
        assertThat(table.insertAll(List.of(row("n", 1)))).isEqualTo(1);
    }

    @Test
    void anUpsertGivesTheRealKeys() {
        Items items = Items.empty(box);
        items.commands().create(row("id", 50, "code", "b", "a", 1, "name", "kept"));

        List<Struct> stored = items.commands()
                .upsertAll(
                        List.of(
                                row("code", "a", "a", 2, "name", "x"),
                                row("code", "b", "a", 3),
                                row("code", "c", "a", 4)),
                        Upsert.on(items.code));

        assertThat(stored).extracting(item -> item.get("code")).containsExactly("a", "b", "c");
        assertThat(stored).containsExactlyInAnyOrderElementsOf(items.toList());
        assertThat(stored.get(1).toMap())
                .containsEntry("id", 50L)
                .containsEntry("a", 3)
                .containsEntry("name", "kept");
    }

    @Test
    void anUpsertThatClashesOnAnotherKeyFailsAndTouchesNothing() {
        Items items = Items.filled(box);
        List<Struct> before = items.order(items.id).toList();
        List<Map<String, Object>> rows = List.of(row("id", 90, "code", "other"), row("id", 91, "code", "c1"));

        for (Upsert upsert :
                List.of(Upsert.onPrimaryKey(), Upsert.onPrimaryKey().doNothing())) {
            assertThat(catchThrowableOfType(UniqueViolationException.class, () -> items.upsertAll(rows, upsert))
                            .attributes())
                    .containsExactly("code");
        }
        assertThat(items.order(items.id).toList()).isEqualTo(before);
    }

    @Test
    void rowsThatAnUpsertLeavesAloneAreNeitherCountedNorReturned() {
        Items items = Items.filled(box);
        List<Map<String, Object>> rows =
                List.of(row("code", "c1", "a", 5), row("code", "c2", "a", 5), row("code", "n", "a", 5));
        Upsert ifGreater = Upsert.on(items.code).where(items.a.lt(items.a.incoming()));

        assertThat(items.commands().upsertAll(rows, ifGreater))
                .extracting(item -> item.get("code"))
                .containsExactly("c2", "n");
        assertThat(items.upsertAll(
                        List.of(row("code", "m"), row("code", "c1"), row("code", "m")),
                        Upsert.on(items.code).doNothing()))
                .isEqualTo(1);
        assertThat(items.upsertAll(rows.subList(1, 3), Upsert.on(items.code))).isEqualTo(2);
    }

    @Test
    void anUpsertMatchesKeysAsTheDatabaseDoes() {
        assumeTrue(box.isMySql());
        Items items = Items.filled(box);

        assertThat(items.commands()
                        .upsert(row("code", "C1", "a", 0), Upsert.on(items.code))
                        .orElseThrow()
                        .get("id"))
                .isEqualTo(1L);
    }

    @Test
    void everyAssignmentSeesTheRowAsItWas() {
        Items items = Items.filled(box);

        items.byPk(1).update(items.a.to(items.b), items.b.to(items.a));
        items.byPk(2).update(items.a.to(9), items.b.to(items.a.plus(10)));

        assertThat(items.where(items.id.lte(2L)).order(items.id).toList())
                .extracting(item -> item.get("a"), item -> item.get("b"))
                .containsExactly(tuple(2, 7), tuple(9, 11));
    }

    @Test
    void anUpdateReturnsRowsThatNoLongerMatchOrHaveANewKey() {
        Items items = Items.filled(box);

        assertThat(items.where(items.a.eq(4))
                        .commands()
                        .updateAll(List.of(items.a.to(0), items.id.to(items.id.plus(100L)))))
                .extracting(item -> item.get("id"), item -> item.get("a"))
                .containsExactlyInAnyOrder(tuple(104L, 0), tuple(105L, 0));
        assertThat(items.byPk(1).commands().update(row("a", 7))).isPresent();
    }

    @Test
    void anUpdateMayReadItsOwnTable() {
        Items items = Items.filled(box);
        Items other = items.as("other");

        items.where(items.id.in(other.select(other.parentId)))
                .update(items.b.to(Expressions.subquery(other, other.id.max()).cast(Integer.class)));

        assertThat(items.where(items.b.eq(5)).ids()).containsExactly(1L, 2L);
    }

    @Test
    void aWriteForOneRowChangesNothingIfSeveralMatchAndTheTransactionGoesOn() {
        Items items = Items.filled(box);
        Items two = items.where(items.a.eq(4));

        items.gateway().transaction(() -> {
            items.byPk(1).delete();
            assertThatThrownBy(() -> two.commands().update(row("a", 0))).isInstanceOf(TooManyRowsException.class);
            assertThatThrownBy(() -> two.commands().delete()).isInstanceOf(TooManyRowsException.class);
        });

        assertThat(two.count()).isEqualTo(2);
        assertThat(items.count()).isEqualTo(4);
    }

    @Test
    void manyRowsGoInFewStatementsAndABadLastOneLeavesNothing() {
        Items items = Items.empty(box);
        List<Map<String, Object>> rows = new ArrayList<>(IntStream.range(0, 3000)
                .mapToObj(n -> row("code", "c" + (5000 - n), "a", n))
                .toList());
        rows.add(row("code", "c5000", "a", 0));

        assertThatThrownBy(() -> items.commands().createAll(rows)).isInstanceOf(UniqueViolationException.class);
        assertThat(items.count()).isZero();
        box.statements.clear();

        assertThat(items.commands().createAll(rows.subList(0, 3000)))
                .extracting(item -> item.get(items.a))
                .isEqualTo(IntStream.range(0, 3000).boxed().toList());
        assertThat(box.statements).hasSizeLessThan(20);
    }

    @Test
    void sixteenThreadsThatUpsertNewKeysLoseNoIncrement() throws Exception {
        Items.empty(box);
        Items items = box.open(Items.class, SqlGateway.of(box.pool(box.kind == TestDatabase.SQLITE ? 1 : 16)));
        Upsert increment = Upsert.on(items.code).set(items.a.to(items.a.plus(items.a.incoming())));
        ExecutorService threads = Executors.newFixedThreadPool(16);
        CyclicBarrier together = new CyclicBarrier(16);
        Callable<Object> work = () -> {
            for (int key = 0; key < 10; key++) {
                Map<String, Object> input = row("code", "k" + key, "a", 1);
                together.await(30, TimeUnit.SECONDS);
                items.gateway()
                        .transaction(
                                () -> items.commands().upsert(input, increment).orElseThrow());
            }
            return null;
        };

        try {
            for (Future<Object> done : threads.invokeAll(Collections.nCopies(16, work))) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }

        assertThat(items.pluck(items.a)).hasSize(10).containsOnly(16);
    }

    @Test
    void aQueryIsInsertedInOneStatement() {
        Items items = Items.filled(box);
        box.statements.clear();

        assertThat(items.insertFrom(items.where(items.a.eq(4))
                        .select(items.name, Expressions.value(8).as("a"))))
                .isEqualTo(2);

        assertThat(box.statements).hasSize(1);
        assertThat(items.where(items.a.eq(8)).pluck(items.name)).containsExactlyInAnyOrder("50%", "a_b");
    }
}
