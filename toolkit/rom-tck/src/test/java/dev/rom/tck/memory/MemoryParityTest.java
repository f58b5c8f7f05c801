package dev.rom.tck.memory;

import static dev.rom.core.Expressions.count;
import static dev.rom.core.Expressions.denseRank;
import static dev.rom.core.Expressions.rank;
import static dev.rom.core.Expressions.rowNumber;
import static dev.rom.core.Expressions.subquery;
import static dev.rom.core.Expressions.when;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.core.Expressions;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.Window;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.springframework.dao.DataAccessException;

/** One SQL relation on the in-memory adapter and on PostgreSQL: seeded queries and writes must give the same. */
@EnabledIf("enabled")
class MemoryParityTest {
    static final class Items extends SqlRelation<Items> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> parentId = attribute("parent_id", Long.class);
        final Attribute<Integer> n = attribute("n", Integer.class);
        final Attribute<String> word = attribute("word", String.class);
    }

    private static final List<String> WORDS = List.of("", "a", "ab", "b", "A", "a%", "a_b");
    private static final int ROUNDS = Integer.getInteger("rom.test.rounds", 400);

    private static SqlBackend backend;
    private static Items expected;
    private static Items actual;

    static boolean enabled() {
        return TestDatabase.POSTGRESQL.isEnabled();
    }

    @BeforeAll
    static void start() {
        backend = new SqlBackend(
                TestDatabase.POSTGRESQL.create(),
                List.of(
                        "create table items (id {id}, parent_id bigint, n int, word varchar(20) collate \"C\", kept int default 5 not null)"),
                SqlGateway::of);
        expected = items(backend.gateway());
        actual = items(MemoryGateway.builder()
                .dataset("items", items -> items.column("kept", int.class).defaultValue("kept", 5))
                .build());
    }

    @AfterAll
    static void stop() {
        backend.close();
    }

    @Test
    void readsAgree() {
        for (int seed = 0; seed < ROUNDS; seed++) {
            if (seed % 20 == 0) {
                fill(seed);
            }
            assertThat(read(actual, new Random(seed * 7919L)))
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(read(expected, new Random(seed * 7919L)));
        }
    }

    @Test
    void writesAgree() {
        for (int seed = 0; seed < ROUNDS / 2; seed++) {
            if (seed % 5 == 0) {
                fill(seed);
            }
            assertThat(write(actual, new Random(seed * 7919L)))
                    .as("seed %d", seed)
                    .isEqualTo(write(expected, new Random(seed * 7919L)));
            assertThat(actual.order(actual.id).toList())
                    .as("seed %d", seed)
                    .isEqualTo(expected.order(expected.id).toList());
        }
    }

    @Test
    void whatTheDatabaseRefusesIsRefused() {
        fill(0);
        for (Items items : List.of(expected, actual)) {
            assertThatThrownBy(() -> items.group(items.n)
                            .select(items.word, count().as("c"))
                            .toList())
                    .isInstanceOf(DataAccessException.class);
            assertThatThrownBy(() -> items.where(count().gt(1L)).toList()).isInstanceOf(DataAccessException.class);
            assertThatThrownBy(
                            () -> items.select(items.id.dividedBy(0L).as("q")).toList())
                    .isInstanceOf(DataAccessException.class);
            assertThatThrownBy(() -> items.everyRow().update(items.n.to(items.n.plus(Integer.MAX_VALUE))))
                    .isInstanceOf(DataAccessException.class);
        }
    }

    @Test
    void sqlTextIsRefusedByName() {
        assertThatThrownBy(() -> actual.select(Expressions.function("md5", String.class, actual.word)
                                .as("h"))
                        .toList())
                .isInstanceOf(UnsupportedCapabilityException.class)
                .hasMessageContaining("NATIVE");
    }

    private static List<Struct> read(Items all, Random random) {
        Items other = all.as("other");
        Items some = all.where(condition(all, random, 3));
        Window byWord = Window.partitionBy(all.word).order(all.n.desc());
        Window byId = Window.all().order(all.id.asc());
        Condition on = random.nextBoolean()
                ? other.parentId.eq(all.id)
                : other.n.lt(all.n).and(other.word.eq(all.word));
        Expression<?>[] pair = {all.id, other.id.as("other_id")};
        Items query =
                switch (random.nextInt(14)) {
                    case 0 ->
                        some.order(all.word.desc(), all.n.asc())
                                .offset(random.nextInt(3))
                                .limit(4);
                    case 1 -> some.select(all.n, all.word).distinct();
                    case 2 ->
                        some.group(all.word)
                                .select(
                                        all.word,
                                        count().as("c"),
                                        all.n.sum().as("s"),
                                        all.n.countDistinct().as("d"),
                                        all.n.min().as("m"))
                                .having(count().gte((long) random.nextInt(3)));
                    case 3 ->
                        some.select(
                                count().as("c"),
                                all.n.sum().as("s"),
                                all.word.max().as("m"));
                    case 4 ->
                        some.join(other.where(condition(other, random, 1)), on).select(pair);
                    case 5 ->
                        some.leftJoin(other.where(condition(other, random, 1)), on)
                                .select(pair);
                    case 6 ->
                        some.rightJoin(other.where(condition(other, random, 1)), on)
                                .select(pair);
                    case 7 ->
                        some.select(
                                all.id,
                                rank().over(byWord).as("r"),
                                denseRank().over(byWord).as("d"),
                                all.n.sum().over(byWord).as("s"));
                    case 8 ->
                        some.select(
                                all.id,
                                rowNumber().over(byId).as("r"),
                                all.n.lag().over(byId).as("a"),
                                all.word.lead().over(byId).as("b"),
                                all.n
                                        .max()
                                        .over(byId.rows(random.nextInt(3), random.nextInt(3)))
                                        .as("m"));
                    case 9 ->
                        some.select(all.n)
                                .union(all.where(condition(all, random, 1)).select(all.n));
                    case 10 ->
                        some.select(all.word)
                                .unionAll(all.where(condition(all, random, 1)).select(all.word));
                    case 11 ->
                        some.recursive(
                                "tree",
                                tree -> all.join(tree.as("up"), tree.as("up").id.eq(all.parentId)));
                    case 12 ->
                        some.select(
                                all.id,
                                subquery(other.where(other.parentId.eq(all.id)), other.n.max())
                                        .as("m"));
                    default ->
                        some.select(
                                all.id,
                                all.n.dividedBy(2).as("h"),
                                all.n.modulo(3).abs().as("m"),
                                all.word.upper().length().as("l"),
                                Expressions.concat(all.word, all.n).as("t"),
                                when(condition(all, random, 1), 1)
                                        .otherwise(all.n.coalesce(9))
                                        .as("w"));
                };
        return query.toList();
    }

    private static long write(Items all, Random random) {
        Items some = all.where(condition(all, random, 2));
        return switch (random.nextInt(4)) {
            case 0 -> some.delete();
            case 1 -> some.update(all.n.to(all.n.times(2)), all.parentId.to(all.n.cast(Long.class)));
            case 2 -> all.upsertAll(List.of(row(random, 1 + random.nextInt(20))), Upsert.onPrimaryKey());
            default ->
                all.upsertAll(
                        List.of(row(random, 1 + random.nextInt(20))),
                        Upsert.onPrimaryKey()
                                .set(all.n.to(all.n.plus(all.n.incoming())))
                                .where(all.n.gt(0)));
        };
    }

    private static Condition condition(Items items, Random random, int depth) {
        int n = random.nextInt(7) - 3;
        String word = WORDS.get(random.nextInt(WORDS.size()));
        Items inner = items.as("inner" + depth).unfiltered();
        return switch (random.nextInt(depth == 0 ? 9 : 16)) {
            case 0 -> items.n.eq(n);
            case 1 -> items.n.gte(n);
            case 2 -> items.n.lt(items.parentId);
            case 3 -> items.word.isNull();
            case 4 -> items.word.gt(word);
            case 5 -> items.word.like(word + "%");
            case 6 -> items.word.containsIgnoreCase(word);
            case 7 -> items.n.in(Arrays.asList(n, n + 1, random.nextBoolean() ? null : 0));
            case 8 -> items.word.lower().eq(word);
            case 9, 10 -> condition(items, random, depth - 1).and(condition(items, random, depth - 1));
            case 11, 12 -> condition(items, random, depth - 1).or(condition(items, random, depth - 1));
            case 13 -> condition(items, random, depth - 1).not();
            case 14 ->
                items.id.in(inner.where(condition(inner, random, depth - 1)).select(inner.parentId));
            default -> items.n.notIn(inner.where(inner.parentId.eq(items.id)).select(inner.n));
        };
    }

    private static void fill(int seed) {
        for (Items items : List.of(expected, actual)) {
            Random random = new Random(seed);
            items.everyRow().delete();
            items.insertAll(IntStream.rangeClosed(1, 15).mapToObj(id -> row(random, id)));
        }
    }

    private static Map<String, Object> row(Random random, int id) {
        Map<String, Object> row = new HashMap<>();
        row.put("id", id);
        row.put("parent_id", random.nextInt(5) == 0 ? null : 1 + random.nextInt(15));
        row.put("n", random.nextInt(5) == 0 ? null : random.nextInt(7) - 3);
        if (random.nextInt(5) > 0) {
            row.put("word", WORDS.get(random.nextInt(WORDS.size())));
        }
        return row;
    }

    private static Items items(Gateway gateway) {
        return Rom.container(config -> config.gateway("default", gateway).register(Items.class))
                .relation(Items.class);
    }
}
