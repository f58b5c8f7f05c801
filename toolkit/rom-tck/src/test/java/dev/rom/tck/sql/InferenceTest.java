package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Dataset;
import dev.rom.core.Struct;
import dev.rom.core.schema.Column.Fill;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Schema;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.TestDatabase;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Sandbox.ALL)
class InferenceTest {
    private final Sandbox box;

    enum Mood {
        GLAD,
        SAD
    }

    @Dataset(value = "elsewhere", schema = "rom_other")
    static final class Elsewhere extends SqlRelation<Elsewhere> {}

    @Dataset("order")
    static final class Orders extends SqlRelation<Orders> {
        final Attribute<Long> eventId = attribute("event_id", Long.class, options -> options.column("id"));
        final Attribute<String> group = attribute("group", String.class);
        final Attribute<String> firstName = attribute("first_name", String.class);
        final Association<Customers> customer = belongsTo("customer", Customers.class);
    }

    static final class Customers extends SqlRelation<Customers> {}

    // example: sql-not-inferred
    @Dataset(infer = false)
    static final class Declared extends SqlRelation<Declared> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<UUID> token = attribute("token", UUID.class);
        final Attribute<Mood> mood = attribute("mood", Mood.class);
        final Attribute<Settings> settings = attribute("settings", Settings.class);
        final Attribute<Instant> seen = attribute("seen", Instant.class);
    }
    // end example

    record Settings(String theme) {}

    InferenceTest(TestDatabase kind) {
        box = new Sandbox(kind);
    }

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void columnsHaveTheirNullabilityFillAndLength() {
        String stored = box.kind == TestDatabase.H2 ? "" : " stored";
        Sandbox.Any table = box.create(
                "id $id, name varchar(12) not null, n int default 3, twice int generated always as (n * 2)" + stored);

        assertThat(table.schema().fields())
                .extracting(
                        Field::name,
                        f -> f.column().nullable(),
                        f -> f.column().fill(),
                        f -> f.column().maxLength(),
                        f -> f.type().javaType())
                .containsExactly(
                        tuple("id", false, Fill.GENERATED, 0, Long.class),
                        tuple("name", false, Fill.NONE, 12, String.class),
                        tuple("n", true, Fill.DEFAULT, 0, Integer.class),
                        tuple("twice", true, Fill.COMPUTED, 0, Integer.class));
        assertThat(table.commands().create(row("name", "x")).get("twice")).isEqualTo(6);
    }

    @Test
    void keysAndChecksHaveTheirNamesAndTheirColumnsInOrder() {
        box.run(
                "create table $t_parent (x int, y int, primary key (y, x))",
                """
                create table $t (a int, b int, c int, d int, primary key (b, a), constraint $t_uq unique (d, c),
                constraint $t_fk foreign key (d, c) references $t_parent (y, x), constraint $t_ck check (c < d and 'a' <> 'b'))""",
                "create unique index $t_ix on $t (c)",
                "create index $t_plain on $t (a)");
        Schema schema = box.open(Sandbox.Any.class).schema();

        assertThat(schema.uniqueKeys())
                .extracting(Constraint::columns)
                .containsExactlyInAnyOrder(List.of("b", "a"), List.of("d", "c"), List.of("c"));
        assertThat(schema.uniqueKeys())
                .extracting(key -> lower(key.name()))
                .contains(box.table + "_uq", box.table + "_ix");
        assertThat(schema.foreignKeys())
                .extracting(
                        key -> lower(key.name()),
                        ForeignKey::columns,
                        key -> lower(key.target()),
                        key -> lower(key.targetColumns()))
                .containsExactly(tuple(box.table + "_fk", List.of("d", "c"), box.table + "_parent", "[y, x]"));
        assertThat(schema.checks())
                .extracting(check -> lower(check.name()), Constraint::columns)
                .containsExactly(tuple(box.table + "_ck", List.of("c", "d")));
    }

    @Test
    void partialIndexesAndThoseOnExpressionsAreNoKeys() {
        assumeTrue(box.kind == TestDatabase.POSTGRESQL || box.kind == TestDatabase.SQLITE);
        box.run(
                "create table $t (a int, b text)",
                "create unique index $t_p on $t (a) where a > 0",
                "create unique index $t_e on $t (a, lower(b))");

        assertThat(box.open(Sandbox.Any.class).schema().uniqueKeys()).isEmpty();
    }

    @Test
    void aViewIsReadAndHasNoKey() {
        box.run(
                "create table $t_base (id $id, n int)",
                "insert into $t_base (n) values (4)",
                "create view $t as select id, n from $t_base");
        Sandbox.Any view = box.open(Sandbox.Any.class);

        assertThat(view.schema().primaryKey()).isEmpty();
        assertThat(view.one().get("n")).isEqualTo(4);
    }

    @Test
    void aTableInANamedSchemaIsFoundThere() {
        assumeTrue(box.kind != TestDatabase.SQLITE);
        box.run(
                "create schema if not exists rom_other",
                "drop table if exists rom_other.elsewhere",
                "create table rom_other.elsewhere (id $id, n int)");
        Elsewhere rows = box.container(
                        SqlGateway.of(box.database.dataSource()), config -> config.register(Elsewhere.class))
                .relation(Elsewhere.class);

        rows.commands().create(row("n", 1));

        assertThat(rows.byPk(1).commands().update(row("n", 2)).orElseThrow().get("n"))
                .isEqualTo(2);
        assertThat(rows.byPk(1).commands().delete()).isPresent();
        box.run("drop table rom_other.elsewhere", "drop schema rom_other");
    }

    @Test
    void reservedWordsMixedCaseAndAliasesWorkBesideUnquotedNames() {
        box.run(
                "create table customers (id $id, name varchar(9))",
                "create table \"order\" (id $id, \"group\" varchar(9), \"firstName\" varchar(9), buyer bigint, foreign key (buyer) references customers (id))",
                "insert into customers (name) values ('Ann')");
        Orders orders = box.container(
                        SqlGateway.of(box.database.dataSource()),
                        config -> config.register(Orders.class, Customers.class))
                .relation(Orders.class);

        orders.commands().create(row("group", "g", "first_name", "Jo", "buyer", 1));
        Struct order = orders.where(orders.group.eq("g"), orders.eventId.eq(1L))
                .order(orders.firstName)
                .wrap(orders.customer)
                .one();

        assertThat(order.get(orders.firstName)).isEqualTo("Jo");
        assertThat(order.one(orders.customer).orElseThrow().get("name")).isEqualTo("Ann");
    }

    @Test
    void aSchemaThatIsOnlyDeclaredWorksOnTheDatabasesOwnTypes() {
        box.run(
                switch (box.kind) {
                    case POSTGRESQL ->
                        "create type $t_mood as enum ('GLAD', 'SAD'); create table $t (id $id, token uuid, mood $t_mood, settings jsonb, seen timestamp)";
                    case SQLITE -> "create table $t (id $id, token text, mood text, settings text, seen text)";
                    default ->
                        "create table $t (id $id, token uuid, mood enum('GLAD', 'SAD'), settings json, seen $datetime)";
                });
        Declared rows = box.open(Declared.class);
        Instant seen = Instant.parse("2023-03-12T02:30:00Z");
        Map<String, Object> input =
                row("token", UUID.randomUUID(), "mood", Mood.SAD, "settings", new Settings("dark"), "seen", seen);

        Zones.in("America/New_York", () -> {
            assertThat(rows.commands().create(input).toMap()).containsAllEntriesOf(input);
            rows.insertAll(Collections.nCopies(10, row("token", null, "mood", null, "settings", null, "seen", null)));

            assertThat(rows.where(
                                    rows.mood.in(List.of(Mood.SAD)),
                                    rows.token.in(List.of((UUID) input.get("token"))),
                                    rows.seen.in(List.of(seen)))
                            .count())
                    .isEqualTo(1);
            assertThat(rows.where(rows.mood.eq(Mood.SAD), rows.seen.eq(seen)).pluck(rows.id))
                    .containsExactly(1L);
            assertThat(box.open(Sandbox.Any.class).byPk(1).one().get("seen").toString())
                    .contains("02:30");
        });
    }

    private static String lower(Object value) {
        return value.toString().toLowerCase(Locale.ROOT);
    }
}
