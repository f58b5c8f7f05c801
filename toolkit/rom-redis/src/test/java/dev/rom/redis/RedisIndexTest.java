package dev.rom.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Expressions;
import dev.rom.core.Order;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.error.SetupException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.tck.internal.document.Items;
import dev.rom.tck.internal.document.RandomItems;
import dev.rom.tck.internal.document.Samples;
import java.math.BigDecimal;
import java.time.OffsetTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RedisIndexTest {
    private final RedisBackend redis = new RedisBackend();
    private final Container rom = redis.container(Sessions.class, Shelves.class);
    private final Sessions sessions = rom.relation(Sessions.class);

    /** The attributes of {@link Items}, with indexes over several of them. */
    public static final class Shelves extends RedisRelation<Shelves> {
        final Attribute<String> shelf = attribute("shelf", String.class, AttributeOptions::primaryKey);
        final Attribute<Integer> slot = attribute("slot", Integer.class, AttributeOptions::primaryKey);
        final Attribute<String> label = attribute("label", String.class);
        final Attribute<Long> stock = attribute("stock", Long.class);
        final Attribute<BigDecimal> price = attribute("price", BigDecimal.class);

        public Shelves() {
            index(label, stock);
            index(stock, price, label);
            index(slot, shelf);
        }
    }

    @Dataset("sessions")
    public static final class Redeclared extends RedisRelation<Redeclared> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Integer> hits = attribute("hits", Integer.class, AttributeOptions::unique);
    }

    @Dataset("sessions")
    public static final class Rekeyed extends RedisRelation<Rekeyed> {
        final Attribute<String> token = attribute("token", String.class, AttributeOptions::primaryKey);
    }

    public static final class Keyless extends Relation<Keyless> {
        final Attribute<String> name = attribute("name", String.class);
    }

    @AfterEach
    void close() {
        rom.close();
        redis.close();
    }

    private String row(String id) {
        return redis.namespace + ":v1:{sessions}:row:" + id;
    }

    private void seed(int count) {
        sessions.insertAll(IntStream.rangeClosed(1, count)
                .mapToObj(i -> Map.of("token", "t" + i, "user_id", i % 2, "device", "d" + i % 3, "hits", i)));
    }

    @Test
    void indexesServeConditionsAndOrders() {
        seed(10);
        // example: redis-queries
        Optional<Struct> session = sessions.where(sessions.token.eq("t4")).findOne();
        List<Struct> busiest = sessions.where(sessions.userId.eq(1L))
                .order(sessions.hits.desc())
                .limit(2)
                .toList();
        long idle = sessions.scan().where(sessions.hits.lt(3)).count();
        sessions.byPk(4).update(sessions.hits.to(sessions.hits.plus(1)));
        // end example
        assertThat(session.orElseThrow().get(sessions.id)).isEqualTo(4L);
        assertThat(busiest).extracting(row -> row.get(sessions.hits)).containsExactly(9, 7);
        assertThat(idle).isEqualTo(2);
        assertThat(sessions.byPk(4).pluck(sessions.hits)).containsExactly(5);
        assertThat(sessions.where(sessions.userId.eq(1L))
                        .order(sessions.hits.desc())
                        .limit(2)
                        .explain())
                .isEqualTo("read index:user_id,hits");
        assertThat(sessions.order(sessions.device.desc()).limit(2).explain()).isEqualTo("read index:device");
    }

    @Test
    void whatNoIndexServesIsRefusedUnlessTheViewSaysScan() {
        seed(4);
        Sessions idle = sessions.where(sessions.hits.lt(3));
        for (Runnable call : List.<Runnable>of(
                idle::toList,
                idle::count,
                idle::delete,
                sessions.order(sessions.hits).limit(1)::toList,
                sessions.where(sessions.device.eq("d1").or(sessions.hits.eq(1)))::toList)) {
            assertThatThrownBy(call::run)
                    .isInstanceOf(UnsupportedCapabilityException.class)
                    .hasMessageContainingAll("'sessions'", "hits", "UNINDEXED_QUERY", "scan()");
        }
        assertThatThrownBy(() -> sessions.where(sessions.device.contains("1")).toList())
                .isInstanceOf(UnsupportedCapabilityException.class);
        assertThatThrownBy(() -> sessions.sum(sessions.hits)).hasMessageContaining("AGGREGATE");
        assertThat(idle.scan().delete()).isEqualTo(2);
        assertThat(sessions.count()).isEqualTo(2);
    }

    @Test
    void indexesOverSeveralAttributesAgreeWithTheInMemoryAdapter() {
        try (Container memory = Rom.container(
                config -> config.gateway("default", MemoryGateway.create()).register(Shelves.class))) {
            Shelves model = memory.relation(Shelves.class);
            Shelves shelves = rom.relation(Shelves.class).scan();
            List.of(model, shelves).forEach(each -> each.insertAll(new RandomItems(1).rows(250)));
            for (int seed = 0; seed < Integer.getInteger("rom.test.cases", 1_500); seed++) {
                assertThat(new RandomItems(seed).view(shelves).toList())
                        .as("seed %d", seed)
                        .isEqualTo(new RandomItems(seed).view(model).toList());
            }
        }
    }

    @Test
    void streamsCrossBatchesInEveryDirection() {
        seed(3_500);
        for (Order device : List.of(sessions.device.asc(), sessions.device.desc())) {
            for (Order id : List.of(sessions.id.asc(), sessions.id.desc())) {
                Sessions view = sessions.order(device, id).offset(1_300);
                assertThat(view.<List<Struct>>stream(Stream::toList))
                        .hasSize(2_200)
                        .isEqualTo(view.toList());
            }
        }
    }

    @Test
    void aBulkWriteOfAnySizeHappensEntirelyOrNotAtAll() {
        seed(1);
        List<String> before = redis.keys();
        for (String last : List.of("t1", "n0")) {
            Stream<Map<String, String>> rows =
                    IntStream.rangeClosed(0, 10_500).mapToObj(i -> Map.of("token", i < 10_500 ? "n" + i : last));
            assertThatThrownBy(() -> sessions.insertAll(rows))
                    .isInstanceOfSatisfying(
                            UniqueViolationException.class,
                            violation -> assertThat(violation.attributes()).containsExactly("token"));
        }
        assertThat(redis.keys()).isEqualTo(before);
    }

    @Test
    void aUniqueValueIsFreeOnceItsRowGivesItUp() {
        seed(2);
        assertThatThrownBy(() -> sessions.byPk(1).update(Map.of("token", "t2")))
                .isInstanceOf(UniqueViolationException.class);
        sessions.everyRow()
                .update(sessions.token.to(
                        Expressions.when(sessions.id.eq(1L), "t2").otherwise("t1")));
        sessions.byPk(1).delete();
        Struct upserted = sessions.commands()
                .upsert(Map.of("token", "t1", "hits", 50), Upsert.on(sessions.token))
                .orElseThrow();
        assertThat(upserted.get(sessions.id)).isEqualTo(2L);
        assertThat(sessions.commands().create(Map.of("token", "t2")).get(sessions.id))
                .isEqualTo(3L);
    }

    @Test
    void aChangedKeyMovesTheRowAndTheSequenceGoesOnAfterIt() {
        seed(3);
        sessions.everyRow().update(sessions.id.to(sessions.id.plus(1L)));
        sessions.byPk(4).update(Map.of("id", Long.MAX_VALUE - 1));
        assertThat(sessions.order(sessions.token).pluck(sessions.id)).containsExactly(2L, 3L, Long.MAX_VALUE - 1);
        assertThat(sessions.commands().create(Map.of("token", "last")).get(sessions.id))
                .isEqualTo(Long.MAX_VALUE);
        sessions.everyRow().delete();
        assertThat(redis.keys())
                .extracting(key -> key.substring(key.indexOf("}:") + 2))
                .containsExactly("layout", "sequence:id");
    }

    @Test
    void changedIndexesAreRefusedUntilTheyAreRebuilt() {
        seed(2_500);
        try (Container later = redis.container(Redeclared.class)) {
            Redeclared changed = later.relation(Redeclared.class);
            assertThat(changed.byPk(7).pluck(changed.hits)).containsExactly(7);
            assertThatThrownBy(() -> changed.where(changed.hits.eq(7)).toList())
                    .hasMessageContainingAll("index:hits", "reindex()");
            assertThatThrownBy(() -> changed.byPk(7).delete()).hasMessageContaining("reindex()");
            assertThat(changed.reindex()).isEqualTo(2_500);
            assertThat(changed.where(changed.hits.gt(2_000)).update(changed.hits.to(changed.hits.plus(1))))
                    .isEqualTo(500);
            assertThat(redis.keys()).filteredOn(key -> key.contains("index:")).hasSize(1);

            sessions.reindex();
            assertThat(sessions.byPk(2_500)
                            .commands()
                            .update(Map.of("hits", 1))
                            .orElseThrow()
                            .get(sessions.token))
                    .isEqualTo("t2500");
            assertThatThrownBy(changed::reindex)
                    .isInstanceOf(UniqueViolationException.class)
                    .hasMessageContaining("hits");
            assertThat(sessions.reindex()).isEqualTo(2_500);
        }
        try (Container later = redis.container(Rekeyed.class)) {
            assertThatThrownBy(later.relation(Rekeyed.class)::reindex).hasMessageContaining("another primary key");
        }
        assertThat(sessions.where(sessions.device.eq("d0")).count()).isEqualTo(833);
    }

    @Test
    void aRebuildForgetsRowsWhoseHashIsGone() {
        seed(1_001);
        RedisBackend.RAW.del(row("a1"), row("d1001"));

        assertThat(sessions.reindex()).isEqualTo(999);
        assertThat(sessions.count()).isEqualTo(999);
        assertThat(sessions.order(sessions.id).offset(1).limit(1).pluck(sessions.id))
                .containsExactly(3L);
    }

    @Test
    void aMovedRowKeepsAnyNumberOfUndeclaredFields() {
        seed(1);
        Map<String, String> more =
                IntStream.range(0, 4_100).boxed().collect(Collectors.toMap(i -> "f" + i, String::valueOf));
        RedisBackend.RAW.hset(row("a1"), more);

        sessions.byPk(1).update(Map.of("id", 2));

        assertThat(sessions.pluck(sessions.token)).containsExactly("t1");
        assertThat(RedisBackend.RAW.hget(row("a2"), "f4099")).isEqualTo("4099");
    }

    @Test
    void anIndexAndAFilterAgreeOnOneTimeInTwoOffsets() {
        try (Container other = redis.container(Samples.class)) {
            Samples samples = other.relation(Samples.class);
            samples.commands().create(Map.of("offset_time", OffsetTime.parse("12:00+02:00")));
            Samples same = samples.where(samples.offsetTime.eq(OffsetTime.parse("10:00Z")));

            assertThat(same.count()).isEqualTo(1);
            assertThat(same.byPk(1).count()).isEqualTo(1);
        }
    }

    @Test
    void relationsThatCannotWorkStopTheContainer() {
        assertThatThrownBy(() -> redis.container(Keyless.class, Sessions.class, Redeclared.class))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("'keyless'", "no primary key", "same keys and indexes");
    }
}
