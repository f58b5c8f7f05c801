package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.rom.core.Commands;
import dev.rom.core.Condition;
import dev.rom.core.Struct;
import dev.rom.core.error.CheckViolationException;
import dev.rom.core.error.ForeignKeyViolationException;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.spi.Capability;
import dev.rom.tck.harness.Adapter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;

/** The built-in create, update and delete, and their low-level forms. */
public abstract class WritingSuite extends ShopSuite {
    record NewCustomer(@Nullable Long id, String name, Optional<Integer> age) {}

    record Picky(String name) {
        Picky {
            if (name.equals("bad")) {
                throw new IllegalArgumentException("a bad name");
            }
        }
    }

    protected WritingSuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void aCreateTakesMapsStructsRecordsAndAssignments() {
        List<Customer> created = customers
                .mapTo(Customer.class)
                .commands()
                .createAll(List.of(
                        Map.of("name", "map", "age", 1),
                        Struct.of(Map.of("name", "struct", "age", 2L)),
                        new NewCustomer(null, "record", Optional.of(3)),
                        List.of(customers.name.to("assigned"), customers.age.to(4))));

        assertThat(created).extracting(Customer::name).containsExactly("map", "struct", "record", "assigned");
        assertThat(created).extracting(Customer::age).containsExactly(1, 2, 3, 4);
        assertThat(customers.mapTo(Customer.class).toList()).containsExactlyInAnyOrderElementsOf(created);
    }

    @Test
    void rowsWithACompositeTextKeyComeBackExactlyAndInInputOrder() {
        insert(counters, "realm, name", "a", "b");

        List<Struct> created =
                counters.commands().createAll(List.of(row("realm", "z", "name", "b"), row("realm", "a", "name", "a")));

        assertThat(created)
                .extracting(one -> one.get("realm") + "/" + one.get("name"))
                .containsExactly("z/b", "a/a");
    }

    @Test
    void absentTakesTheDefaultAndNullIsNullWithinOneCall() {
        requiresOwnSchema();

        List<Struct> created = customers
                .commands()
                .createAll(List.of(
                        row("name", "a", "status", "done"), row("name", "b"), row("name", "c", "status", null)));

        assertThat(created).extracting(one -> one.get("status")).containsExactly("done", "new", null);
    }

    @Test
    void anUnknownKeyIsRefusedWithItsRowAndASuggestion() {
        assertThatThrownBy(() -> customers.insertAll(List.of(row("name", "a"), row("nmae", "b"))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("Row 2", "'nmae'", "Did you mean 'name'?");
        assertThat(names()).isEmpty();
    }

    @Test
    void noInputSendsNothing() {
        assertThat(statements(() ->
                        assertThat(customers.commands().createAll(List.of())).isEmpty()))
                .isEmpty();
    }

    @Test
    void anUpdateLeavesWhatIsAbsentAndClearsWhatIsNull() {
        Customer ann = customer("ann", 30);

        Struct updated =
                customers.byPk(ann.id()).commands().update(row("age", null)).orElseThrow();

        assertThat(updated.toMap()).containsEntry("age", null).containsEntry("email", "ann@x.org");
        assertThat(customers.byPk(ann.id()).one()).isEqualTo(updated);
    }

    @Test
    void anUpdateReturnsRowsThatNoLongerMatchAndCountsThoseThatDidNotChange() {
        insert(customers, "name, age", "a", 1, "b", 1, "c", 2);

        assertThat(customers
                        .where(customers.age.eq(1))
                        .mapTo(Customer.class)
                        .commands()
                        .updateAll(row("age", 2)))
                .extracting(Customer::name, Customer::age)
                .containsExactlyInAnyOrder(tuple("a", 2), tuple("b", 2));
        assertThat(customers.where(customers.age.eq(2)).update(customers.age.to(2)))
                .isEqualTo(3);
    }

    @Test
    void anUpdateComputesFromTheRowAsItWas() {
        requires(Capability.UPDATE_EXPRESSION);
        long id = idOf(folders.commands().create(row("parent_id", 5)));
        insert(purchases, "title, customer_id", "swap", customer("ann", 1).id());

        assertThat(folders.byPk(id).commands().update(folders.parentId.to(folders.parentId.plus(2L))))
                .map(one -> one.get(folders.parentId))
                .contains(7L);
        purchases
                .everyRow()
                .update(purchases.customerId.to(purchases.sellerId), purchases.sellerId.to(purchases.customerId));

        assertThat(purchases.one().get(purchases.customerId)).isNull();
        assertThat(purchases.one().get(purchases.sellerId)).isNotNull();
    }

    @Test
    void aWriteThatFindsNoRowIsEmpty() {
        assertThat(customers.byPk(404).commands().update(row("age", 1))).isEmpty();
        assertThat(customers.byPk(404).commands().delete()).isEmpty();
        assertThat(customers.byPk(404).delete()).isZero();
        assertThatThrownBy(() -> customers.byPk(404).one())
                .isInstanceOf(NotFoundException.class)
                .isInstanceOf(EmptyResultDataAccessException.class);
    }

    @Test
    void aWriteWithoutARestrictionIsRefusedUnlessItMeansEveryRow() {
        insert(customers, "name", "a", "b");

        assertThatThrownBy(() -> customers.update(customers.age.to(1))).hasMessageContaining("everyRow()");
        assertThatThrownBy(() -> customers.where(Condition.absent()).commands().deleteAll())
                .hasMessageContaining("everyRow()");

        assertThat(customers.everyRow().update(customers.age.to(1))).isEqualTo(2);
        assertThat(customers.everyRow().delete()).isEqualTo(2);
    }

    @Test
    void aCommandForOneRowChangesNothingIfSeveralMatch() {
        insert(customers, "name, age", "a", 1, "b", 1);
        Commands<Struct> both = customers.where(customers.age.eq(1)).commands();

        assertThatThrownBy(() -> both.update(row("name", "x")))
                .isInstanceOf(TooManyRowsException.class)
                .isInstanceOf(IncorrectResultSizeDataAccessException.class);
        assertThatThrownBy(both::delete).isInstanceOf(TooManyRowsException.class);

        assertThat(names()).containsExactly("a", "b");
    }

    @Test
    void aDeleteReturnsTheRowsAsTheyWere() {
        Customer ann = customer("ann", 30);
        customer("bob", 40);

        assertThat(customers
                        .where(customers.age.lt(35))
                        .mapTo(Customer.class)
                        .commands()
                        .deleteAll())
                .containsExactly(ann);
        assertThat(names()).containsExactly("bob");
    }

    @Test
    void aWriteKeepsToTheLimitAndTheJoinOfItsView() {
        requires(Capability.SUBQUERY, Capability.JOIN);
        insert(purchases, "title, customer_id", "book", customer("ann", 30).id());
        insert(customers, "name, age", "bob", 40, "cy", 50);

        assertThat(customers.join(customers.purchases).update(customers.name.to("buyer")))
                .isOne();
        assertThat(customers.order(customers.age.desc()).limit(1).delete()).isOne();

        assertThat(names()).containsExactly("bob", "buyer");
    }

    @Test
    void aRowThatCannotBeMappedIsNotWritten() {
        requires(Capability.TRANSACTIONS);

        assertThatThrownBy(() -> customers
                        .mapTo(Picky.class)
                        .commands()
                        .createAll(List.of(row("name", "ok"), row("name", "bad"))))
                .hasStackTraceContaining("a bad name");
        assertThat(names()).isEmpty();
    }

    @Test
    void insertFromCopiesAViewAndCountsIt() {
        insert(customers, "name, age", "a", 1, "b", 2, "c", 3);

        assertThat(labels.insertFrom(customers.where(customers.age.gte(2)).select(customers.name)))
                .isEqualTo(2);
        assertThat(notes.insertFrom(customers.select(customers.name.as("body"))))
                .isEqualTo(3);

        assertThat(labels.pluck(labels.name)).containsExactlyInAnyOrder("b", "c");
        assertThat(notes.pluck(notes.createdAt)).containsExactly(START, START, START);
    }

    @Test
    void aDuplicateIsAUniqueViolationThatNamesItsAttributesAndNotItsValue() {
        requires(Capability.UNIQUE_KEYS);
        customer("ann", 30);

        assertThatThrownBy(() -> customers.commands().create(row("name", "other", "email", "ann@x.org")))
                .isInstanceOf(DuplicateKeyException.class)
                .satisfies(thrown ->
                        assertThat(thrown.toString() + thrown.getCause()).doesNotContain("ann@x.org"))
                .isInstanceOfSatisfying(UniqueViolationException.class, violation -> {
                    assertThat(violation.relation()).isEqualTo("customers");
                    assertThat(violation.attributes()).containsExactly("email");
                });
    }

    @Test
    void aDuplicatePrimaryKeyIsAUniqueViolation() {
        insert(counters, "realm, name", "a", "b");

        assertThatThrownBy(() -> insert(counters, "realm, name", "a", "b"))
                .isInstanceOfSatisfying(UniqueViolationException.class, violation -> assertThat(violation.attributes())
                        .containsExactly("realm", "name"));
    }

    @Test
    void nullInARequiredAttributeIsANotNullViolation() {
        long id = customer("ann", 1).id();

        for (Runnable write : List.<Runnable>of(
                () -> customers.commands().create(row("age", 1)),
                () -> customers.insertAll(List.of(row("name", "a"), row("name", null))),
                () -> customers.byPk(id).update(row("name", null)))) {
            assertThatThrownBy(write::run)
                    .isInstanceOf(DataIntegrityViolationException.class)
                    .isInstanceOfSatisfying(
                            NotNullViolationException.class,
                            violation -> assertThat(violation.attributes()).containsExactly("name"));
        }
    }

    @Test
    void aFailedCheckNamesItsConstraint() {
        requiresOwnSchema();

        assertThatThrownBy(() -> customer("ann", -1))
                .isInstanceOfSatisfying(CheckViolationException.class, violation -> {
                    assertThat(violation.constraint().orElseThrow()).isEqualToIgnoringCase("customers_age");
                    assertThat(violation.attributes()).containsExactly("age");
                });
    }

    @Test
    void aForeignKeyIsGuardedFromBothSides() {
        requires(Capability.FOREIGN_KEYS);
        long id = customer("ann", 1).id();
        insert(cards, "customer_id", id);

        assertThatThrownBy(() -> insert(cards, "customer_id", id + 1))
                .isInstanceOfSatisfying(
                        ForeignKeyViolationException.class,
                        violation -> assertThat(violation.attributes()).containsExactly("customer_id"));
        assertThatThrownBy(() -> customers.byPk(id).delete()).isInstanceOf(ForeignKeyViolationException.class);
    }

    @Test
    void seventyThousandRowsAreWrittenAllOrNone() {
        requires(Capability.ATOMIC_BULK, Capability.TRANSACTIONS);
        IntFunction<Map<String, @Nullable Object>> counter =
                i -> row("realm", "r", "name", "n" + i % 70_000, "hits", i);

        assertThatThrownBy(() ->
                        counters.insertAll(IntStream.rangeClosed(0, 70_000).mapToObj(counter)))
                .isInstanceOf(UniqueViolationException.class);
        assertThatThrownBy(() -> counters.commands()
                        .createAll(IntStream.rangeClosed(0, 70_000)
                                .mapToObj(counter)
                                .toList()))
                .isInstanceOf(UniqueViolationException.class);
        assertThat(counters.count()).isZero();

        List<Struct> created = counters.commands()
                .createAll(IntStream.range(0, 70_000).mapToObj(counter).toList());

        assertThat(IntStream.range(0, 70_000)
                        .filter(i -> !Objects.equals(created.get(i).get(counters.hits), i)))
                .isEmpty();
        assertThat(counters.count()).isEqualTo(70_000);
    }

    @Test
    void aLongStreamIsWrittenWhileItIsRead() {
        requires(Capability.TRANSACTIONS);
        List<Long> storedMeanwhile = new ArrayList<>();
        Stream<Object> rows = IntStream.range(0, 12_000).mapToObj(i -> {
            if (i == 11_999) {
                storedMeanwhile.add(folders.count());
                throw new IllegalStateException("the source broke");
            }
            return row("name", "f" + i);
        });

        assertThatThrownBy(() -> folders.insertAll(rows)).hasMessage("the source broke");

        assertThat(storedMeanwhile).singleElement().matches(stored -> stored > 0);
        assertThat(folders.count()).isZero();
    }

    @Test
    void aParentsRecordInPlaceOfItsKeyIsRefusedWithTheRemedy() {
        Customer ann = customer("Ann", 30);

        assertThatThrownBy(() -> purchases.commands().create(row("title", "Tea", "customer", ann)))
                .hasMessageContaining("a row under 'customer', give the foreign key");
    }

    @Test
    void aRecordThatNamesAnAttributeWhichTheViewLeftOutIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> customers
                        .select(customers.id, customers.age)
                        .mapTo(Customer.class)
                        .toList())
                .hasMessageContainingAll("'name'", "Select it too");
    }
}
