package dev.rom.redis;

import static dev.rom.redis.RedisBackend.RAW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.error.SetupException;
import dev.rom.core.error.UniqueViolationException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RedisExpiryTest {
    private final RedisBackend redis = new RedisBackend();
    private final Container rom = redis.container(Sessions.class, Codes.class);
    private final Sessions sessions = rom.relation(Sessions.class);

    public static final class Codes extends RedisRelation<Codes> {
        final Attribute<String> id = attribute("id", String.class);
        final Attribute<Integer> tries = attribute("tries", Integer.class);

        public Codes() {
            expireAfter(Duration.ofHours(1));
        }
    }

    @Dataset("codes")
    public static final class LastingCodes extends RedisRelation<LastingCodes> {
        final Attribute<String> id = attribute("id", String.class);
    }

    @Dataset("codes")
    public static final class UniqueCodes extends RedisRelation<UniqueCodes> {
        final Attribute<String> id = attribute("id", String.class);
        final Attribute<String> owner = attribute("owner", String.class, AttributeOptions::indexed);
        final Attribute<Integer> tries = attribute("tries", Integer.class, AttributeOptions::unique);
    }

    @AfterEach
    void close() {
        rom.close();
        redis.close();
    }

    /** Pitfall N1. */
    @Test
    void neitherAnExpiredRowNorANulledValueLeavesAStaleEntry() throws InterruptedException {
        sessions.insertAll(List.of(
                Map.of("token", "gone", "device", "pc"),
                Map.of("token", "nulled", "device", "pc"),
                Map.of("token", "kept", "device", "pc")));
        sessions.byPk(2).update(sessions.device.toNull());
        sessions.byPk(1).update(sessions.expiresAt.to(Instant.now().plusMillis(100)));
        while (RAW.exists(key("sessions", "row:a1")) > 0) {
            Thread.sleep(10); // Redis itself drops the hash, and tells nobody
        }

        assertThat(sessions.byPk(1).findOne()).isEmpty();
        assertThat(sessions.count()).isEqualTo(2);
        assertThat(sessions.where(sessions.device.eq("pc")).count()).isEqualTo(1);
        assertThat(sessions.where(sessions.device.eq("pc")).limit(1).pluck(sessions.token))
                .containsExactly("kept");
        assertThat(sessions.where(sessions.device.isNull()).pluck(sessions.token))
                .containsExactly("nulled");
        assertThat(RAW.zcard(key("sessions", "index:user_id,hits"))).isEqualTo(2);
        assertThat(sessions.commands().create(Map.of("id", 1, "token", "gone")).get(sessions.device))
                .isNull();
    }

    @Test
    void aBacklogOfExpiredRowsIsSweptBeforeAnythingIsCounted() {
        sessions.insertAll(IntStream.range(0, 2_500)
                .mapToObj(i -> Map.of(
                        "token", "t" + i, "expires_at", i % 2 == 0 ? Instant.MIN : Instant.EPOCH.plusSeconds(i))));
        assertThat(sessions.count()).isZero();
        assertThat(redis.keys()).containsExactly(key("sessions", "layout"), key("sessions", "sequence:id"));
    }

    @Test
    void aRowWhoseDeadlineIsRemovedStays() {
        sessions.commands().create(Map.of("token", "t", "expires_at", Instant.MAX));
        assertThat(RAW.ttl(key("sessions", "row:a1"))).isPositive();
        sessions.byPk(1).update(sessions.expiresAt.to((Instant) null));
        assertThat(RAW.ttl(key("sessions", "row:a1"))).isEqualTo(-1);
        assertThat(RAW.exists(key("sessions", "expiry"), key("sessions", "entries")))
                .isZero();
    }

    @Test
    void eachWriteStartsTheTimeToLiveAgain() {
        Codes codes = rom.relation(Codes.class);
        codes.commands().create(Map.of("id", "x"));
        assertThat(RAW.ttl(key("codes", "row:x"))).isBetween(3_000L, 3_600L);
        RAW.expire(key("codes", "row:x"), 600);
        codes.byPk("x").update(Map.of("tries", 1));
        assertThat(RAW.ttl(key("codes", "row:x"))).isBetween(3_000L, 3_600L);
    }

    @Test
    void relationsOnOneDatasetMustAgreeOnItsExpiry() {
        assertThatThrownBy(() -> redis.container(Codes.class, LastingCodes.class))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("Dataset 'codes'", "same expireAfter and expireAt");
    }

    @Test
    void rowsThatExpireAfterAFailedRebuildLeaveNoEntry() {
        rom.relation(Codes.class).insertAll(List.of(Map.of("id", "x", "tries", 1), Map.of("id", "y", "tries", 1)));
        try (Container later = redis.container(UniqueCodes.class)) {
            UniqueCodes codes = later.relation(UniqueCodes.class);
            assertThatThrownBy(codes::reindex).isInstanceOf(UniqueViolationException.class);
            List.of("x", "y").forEach(id -> RAW.zadd(key("codes", "expiry"), 1, id));

            assertThat(codes.where(codes.owner.isNull()).count()).isZero();
        }
    }

    @Test
    void aForeignValueUnderAKeyOfTheDatasetFailsAWriteBeforeItBegins() {
        RAW.set(key("codes", "entries"), "foreign");

        assertThatThrownBy(() -> rom.relation(Codes.class).commands().create(Map.of("id", "x")))
                .hasMessageContaining("WRONGTYPE");
        assertThat(redis.keys()).containsExactly(key("codes", "entries"));
    }

    private String key(String dataset, String rest) {
        return redis.namespace + ":v1:{" + dataset + "}:" + rest;
    }
}
