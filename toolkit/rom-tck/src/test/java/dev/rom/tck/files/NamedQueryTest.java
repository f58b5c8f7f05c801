package dev.rom.tck.files;

import static dev.rom.tck.files.Shop.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rom.core.Condition;
import dev.rom.core.Container;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.RowLock;
import dev.rom.sql.SqlFiles;
import dev.rom.tck.files.Shop.Goods;
import dev.rom.tck.files.Shop.Kind;
import dev.rom.tck.files.Shop.Makers;
import dev.rom.tck.files.Shop.Reports;
import dev.rom.tck.server.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

@ParameterizedClass
@MethodSource("dev.rom.tck.server.TestDatabase#enabled")
class NamedQueryTest {
    private final TestDatabase kind;
    private final Shop shop;

    NamedQueryTest(TestDatabase kind) {
        this.kind = kind;
        this.shop = new Shop(kind);
    }

    @AfterEach
    void drop() {
        shop.close();
    }

    record Total(Kind kind, long items, long stock) {}

    record Filter(Kind kind, Optional<Integer> minStock, List<Long> ids) {}

    record Maker(String name) {}

    record Good(String name, Maker maker) {}

    @Test
    void aReportWithNoTableIsSentAsWrittenAndMappedToARecord() {
        String sql =
                "select sum(stock) as stock, kind, count(*) as items from goods where kind is not null group by kind order by kind desc";
        Reports reports = shop.with("totals", sql).relation(Reports.class);

        assertThat(reports.query("totals").mapTo(Total.class).toList())
                .containsExactly(new Total(Kind.TOOL, 2, 30), new Total(Kind.FRUIT, 3, 120));
        assertThat(shop.sent).containsExactly(sql);
        Reports totals = reports.query("totals");
        assertThat(totals.where(totals.attr("items", Long.class).gt(2L))
                        .mapTo(Total.class)
                        .one()
                        .stock())
                .isEqualTo(120);
        assertThat(totals.count()).isEqualTo(2);
        assertThat(totals.sum(totals.attr("items", Long.class))).isEqualByComparingTo("5");
    }

    @Test
    void aRecordBindsEnumsNullsAndLists() {
        Goods goods = shop.with(
                        "find",
                        "select * from goods where kind = :kind and (:min_stock is null or stock >= :min_stock)"
                                + " and (:ids is null or id in (:ids)) order by id")
                .relation(Goods.class);

        assertThat(names(goods.query("find", new Filter(Kind.FRUIT, Optional.empty(), null))))
                .containsExactly("pear", "apple", "fig");
        assertThat(names(goods.query("find", new Filter(Kind.FRUIT, Optional.of(40), List.of(1L, 4L, 5L)))))
                .containsExactly("fig");
        assertThat(names(goods.query("find", new Filter(Kind.FRUIT, Optional.empty(), List.of()))))
                .isEmpty();
        assertThat(goods.query("find", new Filter(null, Optional.empty(), null)).exists())
                .isFalse();
        assertThat(goods.query("find", new Filter(Kind.TOOL, Optional.empty(), null))
                        .first()
                        .orElseThrow()
                        .get(goods.kind))
                .isEqualTo(Kind.TOOL);
    }

    @Test
    void valuesStayValuesAndPassThroughConverters() {
        Goods goods = shop.with(
                        "named",
                        "select * from goods where name in (:names) or name = :other order by name",
                        "others",
                        "select * from goods where id not in (:ids)")
                .relation(Goods.class);

        assertThat(names(goods.query(
                        "named", Map.of("names", List.of(new Shop.Code("saw")), "other", new Shop.Code("fig")))))
                .containsExactly("fig", "saw");
        assertThat(names(goods.query("named", Map.of("names", new String[] {":other"}, "other", "x' or '1'='1"))))
                .isEmpty();
        assertThat(goods.query("others", Map.of("ids", Set.of())).count()).isEqualTo(6);
        assertThat(goods.query(
                                "others",
                                Map.of(
                                        "ids",
                                        java.util.stream.LongStream.range(2, 5000)
                                                .toArray()))
                        .count())
                .isEqualTo(1);
    }

    @Test
    void wrongParametersAndNamesAreRefusedBeforeAnythingIsSent() {
        Goods goods = shop.with("find", "select * from goods where stock > :stock and id in (:ids)")
                .relation(Goods.class);

        assertThatThrownBy(() -> goods.query("find", Map.of("stock", 1)))
                .hasMessageContaining("No value is given for :ids of query 'find'");
        assertThatThrownBy(() -> goods.query("find", Map.of("stokc", 1)))
                .hasMessageContaining("no parameter 'stokc'")
                .hasMessageContaining("Did you mean 'stock'?");
        assertThatThrownBy(() -> goods.query("find", 7)).hasMessageContaining("must be a map, a struct or a record");
        assertThatThrownBy(() -> goods.query("find", Map.of("stock", goods.stock, "ids", 1)))
                .hasMessageContaining("only values can be bound");
        assertThatThrownBy(() -> goods.query("find", Map.of("stock", 1, "ids", Arrays.asList(1, null))))
                .hasMessageContaining("holds a null");
        assertThatThrownBy(() -> goods.query("fnid"))
                .hasMessageContaining("has no query 'fnid'")
                .hasMessageContaining("Did you mean 'find'?");
        assertThatThrownBy(() -> goods.execute("find")).hasMessageContaining("Read it with query(...)");
        assertThat(shop.sent).isEmpty();
    }

    @Test
    void theOrderOfAQueryHoldsHoweverItIsRead() {
        String from = " from goods g where stock is not null order by ";
        Map<String, String> queries = new LinkedHashMap<>();
        queries.put("unselected", "select id, name" + from + "g.stock desc");
        queries.put("position", "select id, name, stock" + from + "3 desc");
        queries.put("alias", "select id, name, -stock as lack" + from + "lack");
        queries.put("star", "select g.*" + from + "coalesce(g.stock, 0) -- a comment\n desc, g.id");
        queries.put("distinct", "select distinct g.id, g.name, g.stock + 1 as more" + from + "g.stock + 1 desc");
        queries.put(
                "union",
                "select id, name, stock from goods where stock > 25 union all select id, name, stock from goods where stock < 25 order by stock desc");
        queries.put(
                "with",
                "with s as (select * from goods order by id) select id, name from s where stock is not null order by stock desc");
        queries.put("limited", "select id, name" + from + "stock desc limit 5");
        Goods goods = shop.start(SqlFiles.defaults().queries("goods", queries), config -> {})
                .relation(Goods.class);

        for (String name : queries.keySet()) {
            Goods view = goods.query(name);
            assertThat(names(view)).as(name).containsExactly("apple", "fig", "pear", "axe", "saw");
            assertThat(view.toList().get(0).names()).as(name).noneMatch(column -> column.startsWith("rom_"));
            assertThat(names(view.where(goods.id.ne(4L)))).as(name).containsExactly("apple", "pear", "axe", "saw");
            assertThat(names(view.page(2, 2).items())).as(name).containsExactly("pear", "axe");
            assertThat(view.page(1, 2).total()).as(name).isEqualTo(5);
            assertThat(names(view.pageAfter(view.pageAfter(null, 3).next().orElseThrow(), 3)
                            .items()))
                    .as(name)
                    .containsExactly("axe", "saw");
            assertThat(view.first().orElseThrow().get(goods.name)).as(name).isEqualTo("apple");
            assertThat(view.last().orElseThrow().get(goods.name)).as(name).isEqualTo("saw");
            assertThat(view.<List<Object>>stream(rows -> names(rows.toList())))
                    .as(name)
                    .containsExactly("apple", "fig", "pear", "axe", "saw");
            assertThat(view.order(goods.name).pluck(goods.name))
                    .as(name)
                    .containsExactly("apple", "axe", "fig", "pear", "saw");
        }
    }

    @Test
    void anOrderByAnAggregateOrByAnExpressionOnAnAliasHoldsInPages() {
        boolean aliases = kind != TestDatabase.POSTGRESQL && kind != TestDatabase.H2;
        Reports reports = shop.with(
                        "grouped",
                        "select kind as name from goods where kind is not null group by kind order by sum(stock)",
                        "aliased",
                        "select name, stock + 1 as more from goods where stock > 0 order by -"
                                + (aliases ? "more" : "stock"))
                .relation(Reports.class);

        assertThat(names(reports.query("grouped").page(1, 1).items())).containsExactly("TOOL");
        assertThat(names(reports.query("aliased").page(2, 2).items())).containsExactly("pear", "axe");
    }

    @Test
    void aTimestampThatMySqlPrintsInItsSessionsZoneIsReadExactly() {
        assumeTrue(kind == TestDatabase.MARIADB || kind == TestDatabase.MYSQL, "the type is MySQL's");
        shop.database.execute(
                "create table events (id int, seen timestamp)",
                "insert into events values (1, from_unixtime(" + Shop.NOON.getEpochSecond() + "))");
        Reports reports =
                shop.with("seen", "select seen from events order by id").relation(Reports.class);

        assertThat(reports.query("seen").mapTo(Instant.class).toList()).containsExactly(Shop.NOON);
    }

    @Test
    void nullsStayWhereTheDatabaseSortsThem() {
        Goods goods = shop.with(
                        "up",
                        "select name from goods order by stock",
                        "down",
                        "select name from goods order by stock desc")
                .relation(Goods.class);

        assertThat(names(goods.query("up").limit(6))).isEqualTo(names(goods.query("up")));
        assertThat(names(goods.query("down").limit(6))).isEqualTo(names(goods.query("down")));
    }

    @Test
    void aLimitInAQueryComesBeforeFiltersAndPages() {
        Goods goods = shop.with(
                        "near",
                        "select id, name, kind from goods where stock > 0 order by abs(stock - :target), id limit :most")
                .relation(Goods.class);
        Goods near = goods.query("near", Map.of("target", 12, "most", 3));

        assertThat(names(near)).containsExactly("saw", "axe", "pear");
        assertThat(names(near.where(goods.kind.eq(Kind.FRUIT)))).containsExactly("pear");
        assertThat(names(near.page(2, 2).items())).containsExactly("pear");
        assertThat(near.count()).isEqualTo(3);
    }

    @Test
    void aRecursiveQueryWithParametersCanBeRefined() {
        Reports reports = shop.with(
                        "numbers",
                        "with recursive n (i) as (select 1 union all select i + 1 from n where i < :last) select i from n order by i desc")
                .relation(Reports.class);

        assertThat(reports.query("numbers", Map.of("last", 3)).mapTo(Long.class).toList())
                .containsExactly(3L, 2L, 1L);
        assertThat(reports.query("numbers", Map.of("last", 5))
                        .offset(1)
                        .limit(2)
                        .mapTo(Long.class)
                        .toList())
                .containsExactly(4L, 3L);
    }

    @Test
    void theTypeOfAColumnFollowsTheValuesOfTheCall() {
        Reports reports = shop.with("scaled", "select stock * :factor as scaled from goods where id = 3")
                .relation(Reports.class);

        assertThat(reports.query("scaled", Map.of("factor", 2))
                        .mapTo(BigDecimal.class)
                        .one())
                .isEqualByComparingTo("20");
        assertThat(reports.query("scaled", Map.of("factor", new BigDecimal("0.25")))
                        .mapTo(BigDecimal.class)
                        .one())
                .isEqualByComparingTo("2.5");
    }

    @Test
    void aQueryCombinesIsCombinedAndServesAsASubquery() {
        Container rom = shop.with("stocked", "select * from goods where stock >= :least order by stock desc");
        Goods goods = rom.relation(Goods.class);
        Makers makers = rom.relation(Makers.class);
        Map<String, Integer> twenty = Map.of("least", 20);

        assertThat(goods.query("stocked", Map.of("least", 40)).mapTo(Good.class).toList())
                .containsExactly(new Good("apple", new Maker("Acme")), new Good("fig", new Maker("Bolt")));
        assertThat(makers.order(makers.id)
                        .combine(makers.goods, g -> g.query("stocked", twenty))
                        .toList())
                .extracting(row -> names(row.many(makers.goods)))
                .containsExactly(List.of("apple", "pear"), List.of("fig", "axe"));
        assertThat(makers.order(makers.id)
                        .combine(makers.goods, g -> g.query("stocked", twenty).limit(1))
                        .toList())
                .extracting(row -> names(row.many(makers.goods)))
                .containsExactly(List.of("apple"), List.of("fig"));
        assertThat(names(makers.where(
                        makers.id.in(goods.query("stocked", Map.of("least", 50)).select("maker_id")))))
                .containsExactly("Acme");
    }

    @Test
    void aStatementWritesAndCountsInsideTheCallersTransaction() {
        Goods goods = shop.with(
                        "stamp",
                        "update goods set added_at = :at, kind = :kind where id in (:ids)",
                        "since",
                        "select * from goods where added_at >= :at order by id",
                        "rename",
                        "update goods set name = :name where id = :id")
                .relation(Goods.class);
        Map<String, Object> stamp = new HashMap<>(Map.of("at", Shop.NOON, "ids", List.of(1, 2)));
        stamp.put("kind", null);

        assertThat(goods.execute("stamp", stamp)).isEqualTo(2);
        assertThat(goods.query("since", Map.of("at", Shop.NOON)).pluck(goods.addedAt))
                .containsExactly(Shop.NOON, Shop.NOON);
        assertThat(goods.byPk(1).one().get(goods.kind)).isNull();
        assertThatThrownBy(() -> goods.execute("rename", Map.of("id", 1, "name", "fig")))
                .isInstanceOf(UniqueViolationException.class);
        new TransactionTemplate(goods.gateway().transactionManager().orElseThrow()).executeWithoutResult(status -> {
            assertThat(goods.execute("rename", Map.of("id", 1, "name", "plum"))).isEqualTo(1);
            status.setRollbackOnly();
        });
        assertThat(goods.byPk(1).one().get(goods.name)).isEqualTo("pear");
    }

    @Test
    void aWriteIsNoViewAndAViewOfAQueryIsNotWritten() {
        Goods goods = shop.with("wipe", "delete from goods", "all", "select * from goods")
                .relation(Goods.class);

        assertThatThrownBy(() -> goods.query("wipe")).hasMessageContaining("Run it with execute(...)");
        assertThatThrownBy(() -> goods.byPk(1).execute("wipe"))
                .hasMessageContaining("restrictions of a view cannot reach into query 'wipe'");
        assertThatThrownBy(() -> goods.executeReturning("wipe", Map.of(), Struct.class))
                .hasMessageContaining("Add a RETURNING clause");
        assertThatThrownBy(() -> goods.query("all").byPk(1).delete()).isInstanceOf(UsageException.class);
        assertThat(goods.count()).isEqualTo(6);
    }

    @Test
    void aWriteReturnsItsRowsAndIsUndoneIfTheyCannotBeMapped() {
        record Added(String name, Kind kind, Instant addedAt, Maker maker) {}
        record Stocked(int stock) {}
        String insert = "insert into goods (id, maker_id, name, kind, added_at) values (:id, 2, :name, 'TOOL', :at)";
        if (kind == TestDatabase.MYSQL) {
            assertThatThrownBy(() -> shop.with("add", insert + " returning *"))
                    .hasMessageContaining("Connector/J gives no rows for a write");
            return;
        }
        Goods goods = shop.with("add", insert + " returning *", "add.h2", "select * from final table (" + insert + ")")
                .relation(Goods.class);

        assertThat(goods.executeReturning("add", Map.of("id", 7, "name", "awl", "at", Shop.NOON), Added.class))
                .containsExactly(new Added("awl", Kind.TOOL, Shop.NOON, new Maker("Bolt")));
        assertThat(goods.execute("add", Map.of("id", 8, "name", "file", "at", Shop.NOON)))
                .isEqualTo(1);
        assertThatThrownBy(() ->
                        goods.executeReturning("add", Map.of("id", 9, "name", "vice", "at", Shop.NOON), Stocked.class))
                .hasMessageContaining("stock");
        assertThat(goods.count()).isEqualTo(8);
    }

    @Test
    void aLockingQueryNeedsATransactionAndLocksAlsoWhenItIsRefined() {
        assumeTrue(kind != TestDatabase.SQLITE, "SQLite has no row locks");
        Goods goods = shop.with("take", "select id, name from goods where id = :id for update")
                .relation(Goods.class);
        TransactionTemplate outer =
                new TransactionTemplate(goods.gateway().transactionManager().orElseThrow());
        TransactionTemplate other =
                new TransactionTemplate(goods.gateway().transactionManager().orElseThrow());
        other.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        Goods taken = goods.query("take", Map.of("id", 3));

        for (Runnable read : List.<Runnable>of(taken::toList, taken::one, taken.where(goods.name.eq("saw"))::toList)) {
            assertThatThrownBy(read::run).hasMessageContaining("locks rows outside a transaction");
            outer.executeWithoutResult(status -> {
                read.run();
                assertThatThrownBy(() -> other.execute(inner ->
                                goods.byPk(3).forUpdate(RowLock.WhenHeld.FAIL).toList()))
                        .isInstanceOf(PessimisticLockingFailureException.class);
            });
        }
    }

    @Test
    void aQueryThatAScopeCannotReachSaysSoUntilThePluginIsLifted() {
        final class FruitOnly implements Plugin {
            @Override
            public boolean appliesTo(Schema schema) {
                return schema.relation().equals("goods");
            }

            @Override
            public Condition scope(Relation<?> relation) {
                return relation.attr("kind").eq(Kind.FRUIT);
            }
        }
        SqlFiles files = SqlFiles.defaults()
                .queries("goods", Map.of("all", "select id from goods", "wipe", "delete from goods"));
        Goods goods =
                shop.start(files, config -> config.plugin(new FruitOnly())).relation(Goods.class);

        assertThatThrownBy(() -> goods.query("all").toList())
                .hasMessageContaining("scope of FruitOnly cannot reach into query 'all'");
        assertThatThrownBy(() -> goods.where(goods.id.in(goods.query("all"))).count())
                .hasMessageContaining("without(FruitOnly.class)");
        assertThatThrownBy(() -> goods.execute("wipe")).hasMessageContaining("without(FruitOnly.class)");
        assertThat(goods.without(FruitOnly.class).query("all").count()).isEqualTo(6);
        assertThat(goods.without(FruitOnly.class).execute("wipe")).isEqualTo(6);
    }

    @Test
    void onlyAColonBeforeANameIsAParameter() {
        assumeTrue(kind == TestDatabase.POSTGRESQL, "the syntax is PostgreSQL's");
        Reports reports = shop.with("q1", """
                select :id::int as id, '{"a": 1}'::jsonb ? 'a' as has, '{"a": 1}'::jsonb ??| array['b', 'c'] as has_any, -- isn't :y ?
                       (array[7, 8, 9])[1:2] as slice, ':x ?' as quoted, $tag$ :z ? it's $tag$ as dollars /* :y ? */
                order by '{}'::jsonb ? 'a'
                """).relation(Reports.class);
        Map<String, Object> row = Map.of(
                "id",
                5,
                "has",
                true,
                "has_any",
                false,
                "slice",
                List.of(7, 8),
                "quoted",
                ":x ?",
                "dollars",
                " :z ? it's ");

        assertThat(reports.query("q1", Map.of("id", "5")).asMaps().toList()).containsExactly(row);
        assertThat(reports.query("q1", Map.of("id", 5)).asMaps().one()).isEqualTo(row);
    }

    @Test
    void aStatementThatIsNoSubqueryIsReadWholeEvenInATransaction() {
        assumeTrue(kind == TestDatabase.POSTGRESQL, "the statement is PostgreSQL's");
        Reports reports = shop.with("zone", "show transaction_isolation").relation(Reports.class);

        new TransactionTemplate(reports.gateway().transactionManager().orElseThrow()).executeWithoutResult(status -> {
            assertThat(reports.query("zone").mapTo(String.class).one()).isEqualTo("read committed");
            assertThat(reports.query("zone").offset(1).<Long>stream(Stream::count))
                    .isZero();
            assertThatThrownBy(reports.query("zone")::count)
                    .hasMessageContaining("can be read and mapped, but not filtered");
        });
    }

    @Test
    void aParameterMayBeAnArgumentOfAFunctionThatTakesAnyType() {
        String sql = "select name from goods where (:text is null or name like concat(lower('%'), :text, '%'))"
                + " and concat(kind, '(') <> concat(:kind, '(') and kind in (:kind, 'TOOL') order by name";
        Reports reports = shop.with("search", sql).relation(Reports.class);
        Map<String, Object> values = new HashMap<>(Map.of("text", "x", "kind", Kind.FRUIT));

        assertThat(Shop.names(reports.query("search", values))).containsExactly("axe");
        values.put("text", null);
        assertThat(Shop.names(reports.query("search", values))).containsExactly("axe", "saw");
    }
}
