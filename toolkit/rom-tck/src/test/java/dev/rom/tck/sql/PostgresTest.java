package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Expressions;
import dev.rom.core.Struct;
import dev.rom.core.error.CheckViolationException;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.error.UsageException;
import dev.rom.sql.Dialects;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.sql.dialect.DerivedDialect;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Operators;
import dev.rom.sql.postgres.Inet;
import dev.rom.sql.postgres.Jsonb;
import dev.rom.sql.postgres.PgArrays;
import dev.rom.sql.postgres.Range;
import dev.rom.sql.postgres.Ranges;
import dev.rom.sql.postgres.TextSearch;
import dev.rom.tck.server.PgBouncer;
import dev.rom.tck.server.TestDatabase;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.core.ParameterizedTypeReference;

class PostgresTest {
    private final Sandbox box = new Sandbox(TestDatabase.POSTGRESQL);

    enum Mood {
        GLAD,
        SAD
    }

    static final class Docs extends SqlRelation<Docs> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> body = attribute("body", String.class);
        // example: sql-postgres-attributes
        final Attribute<Map<String, Object>> meta = attribute("meta", new ParameterizedTypeReference<>() {});
        final Attribute<List<String>> tags = attribute("tags", new ParameterizedTypeReference<>() {});
        final Attribute<Range<LocalDate>> valid = attribute("valid", new ParameterizedTypeReference<>() {});
        final Attribute<InetAddress> source = attribute("source", InetAddress.class);
        final Attribute<Duration> ttl = attribute("ttl", Duration.class);
        // end example

        List<Long> ids(Condition condition) {
            return where(condition).order(id).pluck(id);
        }
    }

    static final class Moods extends SqlRelation<Moods> {
        final Attribute<UUID> id = attribute("id", UUID.class);
        final Attribute<Mood> mood = attribute("mood", Mood.class);
        final Attribute<List<Mood>> past = attribute("past", new ParameterizedTypeReference<>() {});
    }

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void uuidKeysEnumsAndJsonNeedNoCast() {
        Moods moods = box.run(
                        "create type $t_m as enum ('glad', 'sad')",
                        "create table $t (id uuid primary key default gen_random_uuid(), mood $t_m, past $t_m[], doc jsonb)")
                .open(Moods.class);

        Struct stored =
                moods.commands().create(row("mood", Mood.SAD, "past", List.of(Mood.GLAD), "doc", Map.of("a", 1)));
        moods.insertAll(Collections.nCopies(20, row("mood", null, "doc", null)));
        moods.insertAll(Collections.nCopies(20, row("mood", Mood.GLAD, "doc", Map.of("a", "\"{,}"))));

        assertThat(moods.where(moods.id.in(List.of(stored.get(moods.id))), moods.mood.in(List.of(Mood.SAD)))
                        .one())
                .isEqualTo(stored);
        assertThat(moods.where(PgArrays.contains(moods.past, Mood.GLAD)).one().get(moods.past))
                .containsExactly(Mood.GLAD);
        assertThat(moods.where(moods.mood.notIn(Collections.nCopies(300, Mood.SAD)))
                        .count())
                .isEqualTo(20);
        assertThat(moods.where(moods.attr("mood").like("gl%")).count()).isEqualTo(20);
        assertThat(moods.where(moods.mood.coalesce(Mood.SAD).eq(Mood.SAD)).count())
                .isEqualTo(21);
    }

    @Test
    void arraysRangesDomainsAndOtherTypesComeBackAsTheyWent() {
        box.run("create domain $t_d as varchar(5) not null check (value <> '')");
        Sandbox.Any table = box.create("""
                d $t_d, ds $t_d[], texts varchar(9)[], grid int[][], shorts smallint[], stamps timestamptz[], blobs bytea[], docs jsonb[],
                ints int4range, nums numrange, times tstzrange, span interval, net cidr, bits bit(3), old date, never timestamptz,
                pad char(2), zoned timetz, page xml""");
        Instant at = Instant.parse("2023-03-12T07:30:00.5Z");
        Map<String, Object> input = row(
                "d",
                "abc",
                "ds",
                List.of("x"),
                "texts",
                Arrays.asList("a,b", null, "NULL", "\\\"", ""),
                "shorts",
                List.of(1),
                "stamps",
                List.of(at),
                "docs",
                List.of(table.container().json().readTree("{\"a\": \"b\"}")),
                "ints",
                Range.of(null, 5),
                "nums",
                Range.empty(),
                "times",
                Range.closed(at, at.plusSeconds(1)),
                "span",
                "1 mon 2 days",
                "net",
                "10.0.0.0/8",
                "bits",
                "101",
                "old",
                LocalDate.of(-43, 3, 15),
                "pad",
                "ab",
                "zoned",
                OffsetTime.parse("10:00+05:45"),
                "page",
                "<a/>");

        Zones.in("Asia/Kathmandu", () -> {
            for (int run = 0; run < 8; run++) {
                assertThat(table.commands().create(input).toMap()).containsAllEntriesOf(input);
            }
        });

        box.run("update $t set grid = '{{1,2},{3,4}}', never = 'infinity'");
        Struct read = table.first().orElseThrow();
        assertThat(read.get("grid")).isEqualTo(List.of(List.of(1, 2), List.of(3, 4)));
        assertThat(table.where(Map.of("never", read.get("never"))).count()).isEqualTo(8);
        assertThat(table.schema().field("d").column().maxLength()).isEqualTo(5);
        assertThatThrownBy(() -> table.commands().create(row("d", ""))).isInstanceOf(CheckViolationException.class);
    }

    @Test
    void jsonIsQueriedAndChangedInPlace() {
        Docs docs = docs();

        // example: sql-postgres-operators
        Docs found = docs.where(
                Jsonb.contains(docs.meta, Map.of("lang", "en")),
                PgArrays.overlaps(docs.tags, List.of("java", "sql")),
                Ranges.contains(docs.valid, LocalDate.of(2026, 1, 15)),
                Inet.within(docs.source, "10.0.0.0/8"),
                TextSearch.of("english", docs.body).matches("run -walk"));
        // end example
        assertThat(found.pluck(docs.id)).containsExactly(1L);
        assertThat(docs.ids(Jsonb.hasKey(docs.meta, "it's?"))).containsExactly(2L);
        assertThat(docs.ids(Jsonb.hasAnyKey(docs.meta, "n", "it's?"))).containsExactly(1L, 2L);
        assertThat(docs.ids(Jsonb.hasAllKeys(docs.meta, "n", "lang"))).containsExactly(1L);
        assertThat(docs.ids(Jsonb.text(docs.meta, "n", "1").eq("2"))).containsExactly(1L);
        assertThat(docs.ids(Jsonb.contains(Jsonb.get(docs.meta, "n"), List.of(2))))
                .containsExactly(1L);
        assertThat(docs.ids(Jsonb.containedBy(docs.meta, Map.of("it's?", true, "x", 1))))
                .containsExactly(2L);
        assertThat(docs.ids(Jsonb.matches(docs.meta, "$.n[*] ? (@ > 1)"))).containsExactly(1L);
        assertThat(docs.ids(Condition.of(
                        Expressions.fragment(Boolean.class, "{0} ? 'lang' AND '?' = {1}", docs.meta, "?"))))
                .containsExactly(1L);

        docs.byPk(1)
                .update(docs.meta.to(Jsonb.remove(
                        Jsonb.set(Jsonb.merge(docs.meta, Map.of("k", 1)), List.of("n", "0"), "x"), "lang")));
        assertThat(docs.byPk(1).one().get(docs.meta)).isEqualTo(Map.of("k", 1, "n", List.of("x", 2)));
    }

    @Test
    void arraysAreQueriedAndChangedInPlace() {
        Docs docs = docs();

        assertThat(docs.ids(PgArrays.containsAll(docs.tags, List.of("java", "a,b"))))
                .containsExactly(1L);
        assertThat(docs.ids(PgArrays.containedBy(docs.tags, List.of("java")))).containsExactly(2L);
        assertThat(docs.ids(PgArrays.size(docs.tags).eq(2))).containsExactly(1L);
        assertThat(docs.ids(PgArrays.get(docs.tags, 0, String.class).eq("java")))
                .containsExactly(1L);

        docs.byPk(1).update(docs.tags.to(PgArrays.append(PgArrays.remove(docs.tags, "java"), "new")));
        assertThat(docs.byPk(1).one().get(docs.tags)).containsExactly("a,b", "new");
    }

    @Test
    void rangesAddressesAndIntervalsAreCompared() {
        Docs docs = docs();
        Range<LocalDate> february = Range.of(LocalDate.of(2026, 2, 1), LocalDate.of(2026, 3, 1));

        assertThat(docs.ids(Ranges.overlaps(docs.valid, february))).containsExactly(2L);
        assertThat(docs.ids(Ranges.containsRange(docs.valid, february))).containsExactly(2L);
        assertThat(docs.ids(Ranges.before(docs.valid, february).and(Ranges.adjacentTo(docs.valid, february))))
                .containsExactly(1L);
        assertThat(docs.ids(Ranges.after(docs.valid, february).or(Ranges.containedBy(docs.valid, february))))
                .isEmpty();
        assertThat(docs.order(docs.id).pluck(Ranges.upper(docs.valid, LocalDate.class)))
                .containsExactly(february.lower(), null);
        assertThat(docs.min(Ranges.lower(docs.valid, LocalDate.class))).contains(LocalDate.of(2026, 1, 1));
        assertThat(docs.ids(Inet.contains(docs.source, "::1").and(Inet.overlaps(docs.source, "::/0"))))
                .containsExactly(2L);
        assertThat(docs.order(docs.id).pluck(Inet.host(docs.source))).containsExactly("10.1.2.3", "::1");
        assertThat(docs.byPk(1).one().get(docs.source).getHostAddress()).isEqualTo("10.1.2.3");
        assertThat(docs.where(docs.ttl.gt(Duration.ofDays(-9))).order(docs.id).pluck(docs.ttl))
                .containsExactly(Duration.ofHours(50), Duration.ofMillis(-1500));

        box.run("update $t set ttl = '1 month'");
        assertThatThrownBy(() -> docs.pluck(docs.ttl))
                .isInstanceOf(ConversionException.class)
                .hasMessageContaining("Duration");
    }

    @Test
    void textIsSearchedRankedAndExcerpted() {
        Docs docs = docs();
        TextSearch search = TextSearch.ofVector("english", docs.attr("words"));

        assertThat(docs.order(search.rank("run or walk").desc()).pluck(docs.id)).containsExactly(2L, 1L);
        assertThat(docs.where(search.matches("fox")).pluck(search.headline(docs.body, "fox")))
                .containsExactly("The <b>foxes</b> are running");
        assertThat(docs.ids(search.matches("'); & | ! ("))).isEmpty();
        assertThatThrownBy(() -> TextSearch.of("english'", docs.body)).isInstanceOf(UsageException.class);
    }

    @Test
    void anotherDialectRefusesTheOperatorsByName() {
        docs();
        Dialect plain = new DerivedDialect("plain", Dialects.postgresql()) {
            @Override
            public Operators operators() {
                return Dialects.h2().operators();
            }
        };
        Docs docs = box.open(
                Docs.class,
                SqlGateway.builder(box.database.dataSource()).dialect(plain).build());

        assertThatThrownBy(() -> docs.ids(Jsonb.hasKey(docs.meta, "a")))
                .isInstanceOf(UnsupportedCapabilityException.class)
                .hasMessageContainingAll("Jsonb.hasKey", "plain", "'docs'");
    }

    @Test
    void aTransactionPoolerAndANewColumnCauseNoErrors() {
        Items.filled(box);
        try (PgBouncer pooler = PgBouncer.start(box.database, 3)) {
            Items items = box.open(Items.class, SqlGateway.of(pooler.database().dataSource(4)));
            Runnable traffic = () -> IntStream.range(0, 60).parallel().forEach(n -> {
                Object id = items.commands().create(row("a", n)).get("id");
                items.gateway().transaction(() -> items.byPk(id).commands().update(row("b", n)));
                assertThat(items.byPk(id).stream().toList())
                        .extracting(item -> item.get("b"))
                        .containsExactly(n);
            });

            traffic.run();
            box.run("alter table $t add column extra text");
            traffic.run();

            assertThat(items.count()).isEqualTo(125);
        }
    }

    private Docs docs() {
        Docs docs = box.run("""
                create table $t (id $id, body text, meta jsonb, tags text[], valid daterange, source inet, ttl interval,
                words tsvector generated always as (to_tsvector('english', body)) stored)""", """
                insert into $t (body, meta, tags, valid, source) values
                ('The foxes are running', '{"lang": "en", "n": [1, 2]}', '{java,"a,b"}', '[2026-01-01,2026-02-01)', '10.1.2.3'),
                ('We run and we walk', '{"it''s?": true}', '{}', '[2026-01-20,)', '::1')""").open(Docs.class);
        docs.byPk(1).update(docs.ttl.to(Duration.ofHours(50)));
        docs.byPk(2).update(docs.ttl.to(Duration.ofMillis(-1500)));
        return docs;
    }

    @Test
    void aChoiceAmongConstantsTakesTheEnumOfTheColumnThatItMeets() {
        Moods moods = box.run(
                        "create type $t_m as enum ('glad', 'sad')",
                        "create table $t (id uuid primary key default gen_random_uuid(), mood $t_m, past $t_m[], doc jsonb)",
                        "insert into $t (mood) values ('glad'), (null)")
                .open(Moods.class);

        moods.everyRow()
                .update(moods.mood.to(
                        Expressions.when(moods.mood.isNull(), Mood.GLAD).otherwise(Mood.SAD)));

        assertThat(moods.pluck(moods.mood)).containsExactlyInAnyOrder(Mood.GLAD, Mood.SAD);
        assertThat(moods.where(moods.mood.eq(
                                Expressions.when(moods.id.isNull(), Mood.GLAD).otherwise(Mood.SAD)))
                        .count())
                .isEqualTo(1);
    }
}
