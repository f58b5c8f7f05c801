package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Condition;
import dev.rom.core.Configuration;
import dev.rom.core.Mapper;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.command.Cardinality;
import dev.rom.core.command.Composition;
import dev.rom.core.command.CreateCommand;
import dev.rom.core.command.DeleteCommand;
import dev.rom.core.command.UpdateCommand;
import dev.rom.core.command.UpsertCommand;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.SetupException;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.graph.Graph;
import dev.rom.core.plugin.Timestamps;
import dev.rom.core.spi.Capability;
import dev.rom.core.work.UnitOfWork;
import dev.rom.tck.harness.Adapter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** Command classes, their hooks and plugins, and their composition. */
public abstract class CommandClassSuite extends ShopSuite {
    record Signup(String name, int age) {}

    record Purchase(@Nullable Long customerId, String title) {}

    static final class Register extends CreateCommand<Signup, Customer> {
        private final Labels labels;

        Register(Customers customers, Labels labels) {
            super(customers, Customer.class);
            this.labels = labels;
        }

        @Override
        protected Object before(Signup input) {
            labels.commands().create(Map.of("name", input.name()));
            return new Signup(input.name().toUpperCase(Locale.ROOT), input.age());
        }

        @Override
        protected Customer after(Customer row) {
            if (row.name().equals("BAD")) {
                throw new IllegalStateException("the hook refuses");
            }
            return new Customer(row.id(), row.name() + "!", row.age());
        }
    }

    static final class Buy extends CreateCommand<String, Purchase> {
        Buy(Purchases purchases) {
            super(purchases, Purchase.class);
        }

        @Override
        protected Object before(String title) {
            return row("title", title.isEmpty() ? null : title);
        }
    }

    static final class RenameAdult extends UpdateCommand<String, String> {
        RenameAdult(Customers customers) {
            super(customers.where(customers.age.gte(18)), "greeting", String.class);
        }

        @Override
        protected Object before(String name) {
            return Map.of("name", name);
        }

        @Override
        protected Cardinality cardinality() {
            return Cardinality.ONE;
        }
    }

    static final class Forget extends DeleteCommand<Struct> {
        private final Cards cards;

        Forget(Customers customers, Cards cards) {
            super(customers);
            this.cards = cards;
        }

        @Override
        protected void before(Relation<?> doomed) {
            cards.where(cards.customerId.in(doomed.pluck(doomed.attr("id", Long.class))))
                    .delete();
        }

        @Override
        public List<Plugin> plugins() {
            return List.of(new Plugin() {
                @Override
                public Condition scope(Relation<?> relation) {
                    return relation.attr("age").lt(100);
                }
            });
        }
    }

    static final class Tally extends UpsertCommand<Map<String, Object>, Struct> {
        Tally(Counters counters) {
            super(counters, Upsert.onPrimaryKey());
        }

        @Override
        protected Cardinality cardinality() {
            return Cardinality.ONE;
        }
    }

    static final class Misfit extends CreateCommand<Object, Signup> {
        Misfit(Labels labels) {
            super(labels, Signup.class);
        }

        @Override
        public List<Plugin> plugins() {
            return List.of(Timestamps.onCreate("name"));
        }
    }

    protected CommandClassSuite(Adapter adapter) {
        super(adapter);
    }

    @Override
    void configure(Configuration config) {
        super.configure(config);
        config.register(Register.class, Buy.class, RenameAdult.class, Forget.class, Tally.class)
                .mapper(Customers.class, "greeting", (Mapper.EachRow<String>) row -> "Hello " + row.get("name"));
    }

    @Test
    void aCommandIsFoundByNameOnItsRelation() {
        assertThat(rom().command(Customers.class, "rename_adult")).isSameAs(rom().command(RenameAdult.class));
        assertThatThrownBy(() -> rom().command(Customers.class, "buy"))
                .hasMessageContaining("register, rename_adult, forget");
    }

    @Test
    void hooksChangeWhatIsWrittenAndWhatIsReturned() {
        List<Customer> created =
                rom().command(Register.class).callAll(List.of(new Signup("ann", 1), new Signup("bob", 2)));

        assertThat(created).extracting(Customer::name).containsExactly("ANN!", "BOB!");
        assertThat(names()).containsExactly("ANN", "BOB");
    }

    @Test
    void aHookThatThrowsLeavesNothingWritten() {
        requires(Capability.TRANSACTIONS);

        assertThatThrownBy(() ->
                        rom().command(Register.class).callAll(List.of(new Signup("ann", 1), new Signup("bad", 2))))
                .hasMessage("the hook refuses");

        assertThat(names()).isEmpty();
        assertThat(labels.count()).isZero();
    }

    @Test
    void anUpdateCommandKeepsToItsViewAndMapsByName() {
        RenameAdult rename = rom().command(RenameAdult.class);

        assertThat(rename.call(customer("ann", 30).id(), "anna")).contains("Hello anna");
        assertThat(rename.call(customer("kid", 9).id(), "other")).isEmpty();
        assertThat(names()).containsExactly("anna", "kid");
    }

    @Test
    void aCommandDeclaredForOneRowWritesNoneOfSeveral() {
        insert(customers, "name, age", "a", 30, "b", 30);
        Map<String, Object> counter = Map.of("realm", "r", "name", "n");

        assertThatThrownBy(() -> rom().command(RenameAdult.class).callAll(customers.age.eq(30), "x"))
                .isInstanceOf(TooManyRowsException.class);
        assertThatThrownBy(() -> rom().command(Tally.class).callAll(List.of(counter, counter)))
                .isInstanceOf(TooManyRowsException.class);

        assertThat(names()).containsExactly("a", "b");
        assertThat(counters.count()).isZero();
    }

    @Test
    void anUpsertCommandInsertsAndThenUpdates() {
        requires(Capability.UPSERT);

        rom().command(Tally.class).call(Map.of("realm", "r", "name", "n", "hits", 1));
        rom().command(Tally.class).call(Map.of("realm", "r", "name", "n", "hits", 2));

        assertThat(counters.pluck(counters.hits)).containsExactly(2);
    }

    @Test
    void aCommandsOwnPluginAppliesToItAloneAndIsNoRestriction() {
        insert(cards, "customer_id", customer("ann", 30).id());
        long old = customer("old", 120).id();
        insert(cards, "customer_id", old);
        Forget forget = rom().command(Forget.class);

        assertThat(forget.callAll(customers.age.gte(0)))
                .extracting(one -> one.get("name"))
                .containsExactly("ann");
        assertThat(forget.call(old)).isEmpty();
        assertThatThrownBy(() -> forget.callAll(Condition.absent())).hasMessageContaining("everyRow()");
        assertThat(cards.everyRow().commands().deleteAll())
                .extracting(card -> card.get("customer_id"))
                .containsExactly(old);
        assertThat(customers.byPk(old).delete()).isOne();
    }

    @Test
    void aCommandsRecordAndPluginsAreCheckedAtStartUp() {
        assertThatThrownBy(() -> container(config -> config.register(Labels.class, Misfit.class))
                        .close())
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("component 'age'", "Timestamps needs a date or a timestamp");
    }

    @Test
    void aChildCommandTakesItsParentsKeyThroughEitherAssociation() {
        Customer ann = customer("ann", 1);
        Buy buy = rom().command(Buy.class);

        assertThat(buy.call(customers.purchases, ann, "pen")).isEqualTo(new Purchase(ann.id(), "pen"));
        assertThat(buy.call(purchases.customer, ann, "ink")).isEqualTo(new Purchase(ann.id(), "ink"));
        assertThatThrownBy(() -> buy.call(customers.card, ann, "x"))
                .hasMessageContaining("no foreign key of relation 'purchases'");
        assertThatThrownBy(() -> buy.call(purchases.customer, new Signup("ann", 1), "x"))
                .hasMessageContaining("no value for 'id'");
    }

    @Test
    void composedCommandsFeedEachOtherAllOrNothing() {
        requires(Capability.TRANSACTIONS);
        Buy buy = rom().command(Buy.class);
        Composition<Signup, Customer> welcome = rom().command(Register.class)
                .then(Function.<Customer>identity())
                .also(customer -> buy.callAll(customers.purchases, customer, List.of("gift", "card")));

        assertThatThrownBy(() -> welcome.then(customer -> buy.call("")).call(new Signup("bob", 1)))
                .isInstanceOf(NotNullViolationException.class);
        Customer ann = welcome.call(new Signup("ann", 1));

        assertThat(names()).containsExactly("ANN");
        assertThat(purchases.pluck(purchases.customerId)).containsExactly(ann.id(), ann.id());
    }

    @Test
    void whatPromisesAllOrNothingIsRefusedWithoutTransactions() {
        Assumptions.assumeFalse(supports(Capability.TRANSACTIONS), "has TRANSACTIONS");

        for (Runnable call : List.<Runnable>of(
                () -> rom().command(Register.class).then(Customer::id).call(new Signup("ann", 1)),
                () -> Graph.of(customers).create(row("name", "ann")),
                () -> UnitOfWork.on(customers)
                        .run("create", results -> customer("ann", 1))
                        .commit(),
                () -> customers.gateway().transaction(() -> customer("ann", 1)))) {
            assertThatThrownBy(call::run)
                    .isInstanceOf(UnsupportedCapabilityException.class)
                    .hasMessageContaining("TRANSACTIONS");
        }
        assertThat(names()).isEmpty();
    }
}
