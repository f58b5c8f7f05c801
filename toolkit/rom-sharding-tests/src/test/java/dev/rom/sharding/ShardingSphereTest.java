package dev.rom.sharding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.Container;
import dev.rom.core.Expressions;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.Window;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.sql.Dialects;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;

class ShardingSphereTest extends TwoShards {
    public static final class Visits extends SqlRelation<Visits> {}

    public static final class Gauges extends SqlRelation<Gauges> {}

    public static final class Countries extends SqlRelation<Countries> {}

    public static final class Settings extends SqlRelation<Settings> {}

    @Test
    void createdRowsLandOnTheirServerAndComeBackAsStored() {
        List<Struct> created = users.commands().createAll(List.of(Map.of("id", 101), Map.of("id", 100, "age", 30)));
        assertThat(created).map(row -> row.get(users.age)).containsExactly(18, 30);
        assertThat(ids(first, "users where id > 40")).containsExactly(100L);
        assertThat(ids(second, "users where id > 40")).containsExactly(101L);
        List<Struct> placed = orders.commands()
                .createAll(List.of(Map.of("user_id", 101, "total", 5), Map.of("user_id", 100, "total", 6)));
        assertThat(placed)
                .map(row -> orders.byPk(row.get(orders.id)).one().get(orders.total))
                .containsExactly(5, 6);
    }

    @TestFactory
    Stream<DynamicTest> readsAgreeWithOneDatabase() {
        Map<String, BiFunction<Users, Orders, Object>> reads = new LinkedHashMap<>();
        reads.put(
                "by key",
                (u, o) -> List.of(
                        u.byPk(7).one(),
                        u.byPk(8).one(),
                        o.byPk(9).one(),
                        u.byPk(99).findOne()));
        reads.put("conditions on every type", (u, o) -> Stream.of(
                        "born", "seen", "woke", "alarm", "token", "score", "name")
                .map(name -> u.where(u.attr(name).in(u.order(u.id).limit(5).pluck(u.attr(name))))
                        .order(u.id)
                        .pluck(u.id))
                .toList());

        reads.put("every type", (u, o) -> u.order(u.id).toList());
        for (String name : List.of("name", "age", "active", "score", "ratio", "born", "seen")) {
            reads.put("order by " + name, (u, o) -> Stream.of(
                            u.attr(name).asc(),
                            u.attr(name).desc(),
                            u.attr(name).asc().nullsFirst(),
                            u.attr(name).desc().nullsLast())
                    .map(order -> u.order(order).offset(3).limit(30).pluck(u.id))
                    .toList());

            reads.put(
                    "groups by " + name,
                    (u, o) -> Set.copyOf(u.group(u.attr(name))
                            .select(
                                    u.attr(name),
                                    Expressions.count().as("n"),
                                    u.age.sum().as("years"))
                            .toList()));
            reads.put("distinct " + name, (u, o) -> u.select(name)
                    .distinct()
                    .order(u.attr(name).desc())
                    .limit(5)
                    .toList());
            if (!name.equals("active")) {
                reads.put("extremes of " + name, (u, o) -> List.of(u.min(u.attr(name)), u.max(u.attr(name))));
            }
        }
        reads.put("pages", (u, o) -> List.of(o.order(o.total.desc()).page(3, 7), u.page(9, 7), u.first(), o.last()));
        reads.put("keyset pages", (u, o) -> o.order(o.total)
                .pageAfter(o.order(o.total).pageAfter(null, 11).next().orElseThrow(), 11)
                .items());
        reads.put(
                "counts and sums",
                (u, o) -> List.of(
                        u.count(),
                        o.where(o.total.gt(20)).count(),
                        o.sum(o.total),
                        u.sum(u.attr("score", BigDecimal.class)),
                        u.where(u.name.eq("none")).exists()));
        reads.put(
                "aggregates of nothing",
                (u, o) -> List.of(
                        u.where(u.age.lt(0)).count(),
                        u.where(u.age.lt(0)).sum(u.age),
                        u.where(u.age.lt(0)).max(u.age)));
        reads.put("conditions on the sharding column", (u, o) -> Stream.of(
                        u.id.in(List.of(1L, 2L, 3L, 4L, 5L)),
                        u.id.in(List.of()),
                        u.id.notIn(List.of(1L, 3L)),
                        u.id.eq(1L).not(),
                        u.id.ne(2L),
                        u.id.eq(1L).or(u.age.gt(21)),
                        u.id.eq(1L).and(u.age.gt(0)).not(),
                        u.id.eq(2L)
                                .or(u.id.eq(3L))
                                .and(u.name.containsIgnoreCase("A").or(u.age.isNotNull())),
                        u.id.between(5L, 9L),
                        u.id.eq(u.age),
                        u.id.plus(1L).eq(4L))
                .map(condition -> u.where(condition).order(u.id).pluck(u.id))
                .toList());
        reads.put("the largest groups", (u, o) -> o.group(o.userId)
                .select(o.userId, o.total.sum().as("spent"))
                .order(o.total.sum().desc())
                .limit(4)
                .toList());
        reads.put("a page of groups", (u, o) -> o.group(o.total)
                .select(o.total, Expressions.count().as("n"))
                .order(o.total.desc())
                .offset(2)
                .limit(4)
                .toList());
        reads.put("unordered groups under a limit", (u, o) -> u.group(u.age)
                .select(u.age, Expressions.count().as("n"))
                .limit(3)
                .toList());
        reads.put(
                "distinct pairs",
                (u, o) -> List.of(
                        Set.copyOf(u.select("age", "active").distinct().toList()),
                        u.select("age", "active")
                                .distinct()
                                .order(u.attr("active").asc())
                                .limit(6)
                                .toList()));
        reads.put("a computed order", (u, o) -> u.select(u.id, u.age.times(2).as("twice"))
                .order(u.age.times(2).desc())
                .limit(9)
                .toList());
        reads.put("children", (u, o) -> u.order(u.id)
                .combine(u.orders, all -> all.order(all.total.desc()).limit(2))
                .toList());
        reads.put("parents", (u, o) -> o.order(o.id).combine(o.user).toList());
        reads.put("a stream", (u, o) -> o.order(o.total, o.id).stream(Stream::toList));
        reads.put(
                "anything on one shard",
                (u, o) -> List.of(u.byPk(3).avg(u.age), u.byPk(3).order(u.city).toList()));
        return reads.entrySet().stream()
                .map(read -> DynamicTest.dynamicTest(read.getKey(), () -> agree(read.getValue())));
    }

    @Test
    void writesAgreeWithOneDatabase() {
        List<BiFunction<Users, Orders, Object>> writes = List.of(
                (u, o) -> u.byPk(3).commands().update(Map.of("name", "Three")),
                (u, o) -> o.byPk(3).commands().update(o.total.to(o.total.plus(7))),
                (u, o) -> Set.copyOf(o.where(o.total.gt(40)).commands().updateAll(o.total.to(o.total.times(2)))),
                (u, o) -> u.where(u.age.gt(21)).update(u.name.to("Old")),
                (u, o) -> u.commands()
                        .upsertAll(
                                List.of(
                                        Map.of("id", 4, "name", "Four"),
                                        Map.of("id", 41, "name", "New"),
                                        Map.of("id", 5, "name", "Five")),
                                Upsert.onPrimaryKey()),
                (u, o) -> o.commands()
                        .upsert(
                                Map.of("id", 1, "user_id", 1, "total", 3),
                                Upsert.onPrimaryKey().keep(o.userId).set(o.total.to(o.total.plus(o.total.incoming())))),
                (u, o) -> o.byPk(4).commands().delete(),
                (u, o) -> Set.copyOf(o.where(o.total.lt(10)).commands().deleteAll()),
                (u, o) -> o.where(o.total.lt(20)).delete(),
                (u, o) -> List.of(u.order(u.id).toList(), o.order(o.id).toList()));
        writes.forEach(this::agree);
    }

    @Test
    void aWriteThatFailsOnOneShardLeavesTheOtherUnchanged() {
        Runnable partly = () -> users.where(users.id.in(List.of(2L, 1L, 3L))).update(Map.of("email", "same"));
        assertThatThrownBy(partly::run).isInstanceOf(UniqueViolationException.class);
        assertThatThrownBy(() -> users.insertAll(List.of(Map.of("id", 100), Map.of("id", 1))))
                .isInstanceOf(UniqueViolationException.class);
        assertThatThrownBy(() ->
                        users.where(users.id.in(List.of(1L, 2L))).commands().update(Map.of("email", "same")))
                .isInstanceOf(TooManyRowsException.class);
        users.gateway().transaction(() -> {
            assertThatThrownBy(partly::run).isInstanceOf(UniqueViolationException.class);
            users.byPk(1).update(Map.of("name", "Kept"));
        });
        assertThat(users.where(Map.of("email", "same")).count()).isZero();
        assertThat(users.count()).isEqualTo(40);
        assertThat(users.byPk(1).pluck(users.name)).containsExactly("Kept");
    }

    @TestFactory
    Stream<DynamicTest> whatTheEngineWouldGetWrongIsRefusedByName() {
        Map<String, Runnable> calls = new LinkedHashMap<>();
        calls.put("JOIN", () -> users.join(users.orders).toList());
        calls.put("SUBQUERY", () -> users.where(users.has(users.orders)).toList());
        calls.put("UNION", () -> users.union(users).toList());
        calls.put("CTE", () -> users.cte("everybody").toList());
        calls.put(
                "WINDOW",
                () -> users.pluck(Expressions.rowNumber()
                        .over(Window.all().order(users.id.asc()))
                        .as("n")));
        calls.put(
                "NATIVE",
                () -> users.pluck(Expressions.fragment(Long.class, "count(*)").as("n")));
        calls.put(
                "HAVING",
                () -> users.group(users.age).having(Expressions.count().gt(1L)).toList());
        calls.put("no plain count, sum, min or max", () -> users.avg(users.age));
        calls.put(
                "a count of distinct values",
                () -> users.pluck(users.age.countDistinct().as("n")));
        calls.put("COLLATE \"C\"", () -> users.order(users.city).toList());
        calls.put("'city'", () -> users.max(users.city));
        calls.put("a time without a zone", () -> users.max(users.attr("woke")));
        calls.put("'token'", () -> users.order(users.attr("token")).toList());
        calls.put(
                "by a computed value across shards",
                () -> users.group(users.name.lower().as("lower")).toList());
        calls.put("not selected", () -> users.order(users.age.plus(1)).toList());
        calls.put("the sharding column 'id'", () -> users.byPk(40).update(users.id.to(users.id.plus(101L))));
        calls.put("the sharding column 'user_id'", () -> orders.byPk(1).update(orders.userId.to(2L)));
        return calls.entrySet().stream()
                .map(call -> DynamicTest.dynamicTest(call.getKey(), () -> assertThatThrownBy(call.getValue()::run)
                        .isInstanceOf(UnsupportedCapabilityException.class)
                        .hasMessageContaining(call.getKey())));
    }

    @Test
    void aTimeWithoutAZoneIsMergedOnlyWhereTheJvmsClockHasNoGaps() {
        assertThatThrownBy(() -> users.order(users.attr("woke")).toList()).hasMessageContaining("run the JVM in UTC");
        TimeZone zone = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
        try {
            agree((u, o) -> List.of(
                    u.order(u.attr("woke").desc()).limit(30).toList(),
                    u.order(u.attr("woke")).limit(30).pluck(u.id)));
        } finally {
            TimeZone.setDefault(zone);
        }
    }

    @Test
    void aTransactionThatTheEngineHasGivenUpSaysSo() {
        assertThatThrownBy(() -> users.gateway().transaction(() -> {
                    assertThatThrownBy(() ->
                                    users.byPk(2).pluck(users.id.dividedBy(0L).as("n")))
                            .isInstanceOf(DataAccessException.class);
                    users.byPk(1).update(Map.of("name", "Lost"));
                }))
                .hasMessageContaining("ShardingSphere will roll it back");
    }

    @Test
    void aKeyThatIsUniqueOnlyInsideAShardCannotBeUpsertedOn() {
        assertThatThrownBy(() -> users.commands()
                        .upsert(Map.of("id", 100, "email", "1@example.org"), Upsert.on(users.attr("email"))))
                .hasMessageContaining("needs a unique key");
    }

    @Test
    void theEnginesOwnRefusalIsPassedOn() {
        assertThatThrownBy(() -> orders.where(orders.userId.gt(3L)).toList())
                .isInstanceOf(InvalidDataAccessResourceUsageException.class)
                .hasMessageContaining("allow-range-query-with-inline-sharding");
    }

    @Test
    void hashedBroadcastAndSingleTablesWorkBehindAPoolWithTheDialectNamed() {
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setDataSource(engine);
            pool.setMaximumPoolSize(1);
            SqlGateway gateway =
                    SqlGateway.builder(pool).dialect(Dialects.shardingSphere()).build();
            try (Container rom = Rom.container(config -> config.gateway("default", gateway)
                    .register(Visits.class, Gauges.class, Countries.class, Settings.class))) {
                Gauges gauges = rom.relation(Gauges.class);
                gauges.insertAll(List.of(Map.of("id", -5), Map.of("id", -4)));
                assertThat(Stream.of(-5, -4)).allMatch(id -> gauges.byPk(id).exists());
                Countries countries = rom.relation(Countries.class);
                assertThat(countries.insertAll(
                                List.of(Map.of("code", "b", "name", "Belize"), Map.of("code", "a", "name", "aruba"))))
                        .isEqualTo(2);
                assertThat(countries.order(countries.attr("name")).pluck(countries.attr("code")))
                        .containsExactly("a", "b");
                assertThat(countries.count()).isEqualTo(2);
                assertThat(rom.relation(Settings.class)
                                .commands()
                                .create(Map.of("name", "x"))
                                .get("id"))
                        .isEqualTo(1L);
                assertThatThrownBy(() -> rom.relation(Visits.class).commands().create(Map.of("user_id", 1)))
                        .hasMessageContaining("[id] that each shard counts up by itself");
            }
        }
    }
}
