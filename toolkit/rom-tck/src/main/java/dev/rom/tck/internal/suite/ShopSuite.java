package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Configuration;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.error.ValidationException;
import dev.rom.core.plugin.OptimisticLock;
import dev.rom.core.plugin.SoftDelete;
import dev.rom.core.plugin.Timestamps;
import dev.rom.core.schema.Column;
import dev.rom.tck.harness.Adapter;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;

/** The relations that the writing parts share. Each case begins with empty ones. */
public abstract class ShopSuite extends Suite {
    static final Instant START = Instant.parse("2026-03-01T23:30:00.123456Z");

    static final class Customers extends Relation<Customers> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> name =
                attribute("name", String.class, a -> a.required().indexed());
        final Attribute<String> email =
                attribute("email", String.class, a -> a.unique().indexed());
        final Attribute<Integer> age = attribute("age", Integer.class, AttributeOptions::indexed);
        final Attribute<String> status = attribute("status", String.class);
        final Association<Purchases> purchases =
                hasMany("purchases", Purchases.class, a -> a.foreignKey("customer_id"));
        final Association<Cards> card = hasOne("card", Cards.class);
        final Association<Notes> notes = hasMany("notes", Notes.class);
    }

    static final class Cards extends Relation<Cards> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> customerId =
                attribute("customer_id", Long.class, a -> a.required().indexed());
        final Attribute<String> code = attribute("code", String.class);
        final Attribute<BigDecimal> balance = attribute("balance", BigDecimal.class);
    }

    static final class Purchases extends Relation<Purchases> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> customerId = attribute("customer_id", Long.class, AttributeOptions::indexed);
        final Attribute<Long> sellerId = attribute("seller_id", Long.class, AttributeOptions::indexed);
        final Attribute<String> title = attribute("title", String.class, AttributeOptions::required);
        final Association<Customers> customer =
                belongsTo("customer", Customers.class, a -> a.foreignKey("customer_id"));
        final Association<Items> items = hasMany("items", Items.class);
        final Association<Labels> labels = hasMany("labels", Labels.class, a -> a.through(PurchaseLabels.class));
    }

    static final class Items extends Relation<Items> {
        final Attribute<Long> purchaseId =
                attribute("purchase_id", Long.class, a -> a.primaryKey().indexed());
        final Attribute<Integer> slot = attribute("slot", Integer.class, AttributeOptions::primaryKey);
        final Attribute<String> sku = attribute("sku", String.class, AttributeOptions::required);
    }

    static final class Labels extends Relation<Labels> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> name =
                attribute("name", String.class, a -> a.required().unique().indexed());
    }

    static final class PurchaseLabels extends Relation<PurchaseLabels> {
        final Attribute<Long> purchaseId =
                attribute("purchase_id", Long.class, a -> a.primaryKey().indexed());
        final Attribute<Long> labelId =
                attribute("label_id", Long.class, a -> a.primaryKey().indexed());
    }

    static final class Folders extends Relation<Folders> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> parentId = attribute("parent_id", Long.class, AttributeOptions::indexed);
        final Attribute<String> name = attribute("name", String.class);
        final Association<Folders> children = hasMany("children", Folders.class, a -> a.foreignKey("parent_id"));
    }

    static final class Counters extends Relation<Counters> {
        final Attribute<String> realm =
                attribute("realm", String.class, a -> a.primaryKey().indexed());
        final Attribute<String> name =
                attribute("name", String.class, a -> a.primaryKey().indexed());
        final Attribute<Integer> hits = attribute("hits", Integer.class, AttributeOptions::indexed);
    }

    static final class Notes extends Relation<Notes> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> customerId = attribute("customer_id", Long.class, AttributeOptions::indexed);
        final Attribute<String> body =
                attribute("body", String.class, a -> a.required().indexed());
        final Attribute<Instant> createdAt = attribute("created_at", Instant.class, AttributeOptions::required);
        final Attribute<Instant> updatedAt = attribute("updated_at", Instant.class, AttributeOptions::required);
        final Attribute<LocalDate> createdOn = attribute("created_on", LocalDate.class);
        final Attribute<Integer> version =
                attribute("version", Integer.class, a -> a.required().indexed());
        final Attribute<Instant> deletedAt = attribute("deleted_at", Instant.class, AttributeOptions::indexed);

        @Override
        protected List<Plugin> plugins() {
            return List.of(
                    SoftDelete.standard(),
                    Timestamps.standard(),
                    Timestamps.onCreate("created_on"),
                    OptimisticLock.standard());
        }
    }

    record Customer(long id, String name, @Nullable Integer age) {}

    record Note(long id, String body, Instant createdAt, Instant updatedAt, int version) {}

    Customers customers = new Customers();
    Cards cards = new Cards();
    Purchases purchases = new Purchases();
    Items items = new Items();
    Labels labels = new Labels();
    Folders folders = new Folders();
    Counters counters = new Counters();
    Notes notes = new Notes();
    volatile Instant now = START;

    ShopSuite(Adapter adapter) {
        super(adapter);
    }

    @Override
    final List<String> tables() {
        return List.of(
                "create table customers (id {id}, name varchar(20) not null, email varchar(100), age integer,"
                        + " status varchar(10) default 'new', constraint customers_email unique (email),"
                        + " constraint customers_age check (age >= 0))",
                "create table cards (id {id}, customer_id bigint not null, code varchar(20), balance numeric(6, 2),"
                        + " foreign key (customer_id) references customers (id))",
                "create table purchases (id {id}, customer_id bigint, seller_id bigint, title varchar(50) not null,"
                        + " constraint purchases_customer foreign key (customer_id) references customers (id),"
                        + " constraint purchases_seller foreign key (seller_id) references customers (id))",
                "create table items (purchase_id bigint not null, slot integer not null, sku varchar(20) not null,"
                        + " primary key (purchase_id, slot), foreign key (purchase_id) references purchases (id))",
                "create table labels (id {id}, name varchar(20) not null unique)",
                "create table purchase_labels (purchase_id bigint not null, label_id bigint not null,"
                        + " primary key (purchase_id, label_id), foreign key (purchase_id) references purchases (id),"
                        + " foreign key (label_id) references labels (id))",
                "create table folders (id {id}, parent_id bigint, name varchar(20))",
                "create table counters (realm varchar(20) not null, name varchar(20) not null, hits integer,"
                        + " primary key (realm, name))",
                "create table notes (id {id}, customer_id bigint, body varchar(50) not null,"
                        + " created_at {instant} not null, updated_at {instant} not null, created_on date,"
                        + " version integer default 0 not null, deleted_at {instant})");
    }

    @Override
    void configure(Configuration config) {
        config.register(
                        Customers.class,
                        Cards.class,
                        Purchases.class,
                        Items.class,
                        Labels.class,
                        PurchaseLabels.class,
                        Folders.class,
                        Counters.class,
                        Notes.class)
                .clock(new Clock() {
                    @Override
                    public ZoneId getZone() {
                        return ZoneId.of("Europe/Berlin");
                    }

                    @Override
                    public Clock withZone(ZoneId zone) {
                        return Clock.fixed(now, zone);
                    }

                    @Override
                    public Instant instant() {
                        return now;
                    }
                });
    }

    @BeforeEach
    final void empty() {
        customers = relation(Customers.class);
        cards = relation(Cards.class);
        purchases = relation(Purchases.class);
        items = relation(Items.class);
        labels = relation(Labels.class);
        folders = relation(Folders.class);
        counters = relation(Counters.class);
        notes = relation(Notes.class);
        now = START;
        clear();
    }

    final Customer customer(String name, int age) {
        return customers
                .mapTo(Customer.class)
                .commands()
                .create(row("name", name, "email", name + "@x.org", "age", age));
    }

    final Note note(String body) {
        return notes.mapTo(Note.class).commands().create(row("body", body));
    }

    final List<String> names() {
        return customers.pluck(customers.name).stream().sorted().toList();
    }

    /** Returns each write that some work sends, as in {@code "insert customers"}. */
    final List<String> writes(Runnable work) {
        return statements(work).stream()
                .filter(statement -> !statement.operation().equals("select"))
                .map(statement -> statement.operation() + " " + statement.relation())
                .toList();
    }

    /** Skips a case about what only a store with a schema of its own has: defaults, lengths and checks. */
    final void requiresOwnSchema() {
        Assumptions.assumeTrue(
                customers.schema().field("status").column().fill() == Column.Fill.DEFAULT,
                "needs a schema in the store");
    }

    static long idOf(Struct row) {
        return Objects.requireNonNull(row.get("id", Long.class));
    }

    /** Returns each error of a changeset's commit, as in {@code "name required"}. */
    static List<String> refusal(Changeset<?> changeset) {
        ValidationException refused = catchThrowableOfType(ValidationException.class, changeset::commit);
        assertThat(refused).as("the refusal of %s", changeset).isNotNull();
        return refused.errors().stream()
                .map(error -> error.field() + " " + error.code())
                .toList();
    }
}
