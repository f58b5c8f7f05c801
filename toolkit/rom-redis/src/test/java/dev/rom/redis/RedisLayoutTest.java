package dev.rom.redis;

import static dev.rom.redis.RedisBackend.RAW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Container;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.tck.internal.document.Items;
import dev.rom.tck.internal.document.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The fixture is what version 1 of the layout wrote. It is never regenerated: later versions must read it as it is. */
class RedisLayoutTest {
    private static final List<Map<String, Object>> SESSIONS = List.of(
            Map.of("token", "a b", "user_id", 42, "hits", -3, "expires_at", Instant.parse("2999-01-01T00:00:00Z")),
            Map.of("token", "c", "device", "pc"));
    private static final Map<String, Object> ITEM = Map.of("shelf", "a b", "slot", 7);

    private final RedisBackend redis = new RedisBackend();
    private final Container rom = redis.container(Samples.class, Sessions.class, Items.class);
    private final Sessions sessions = rom.relation(Sessions.class);
    private final String root = redis.namespace + ":";

    @AfterEach
    void close() {
        rom.close();
        redis.close();
    }

    @Test
    void dataInTheFirstLayoutCanBeReadAndChanged() throws IOException {
        for (String line : fixture()) {
            String[] words = Arrays.stream(line.split(" ", -1))
                    .map(word -> URLDecoder.decode(word, StandardCharsets.ISO_8859_1))
                    .toArray(String[]::new);
            switch (words[0]) {
                case "SET" -> RAW.set(root + words[1], words[2]);
                case "HSET" -> RAW.hset(root + words[1], words[2], words[3]);
                default -> RAW.zadd(root + words[1], Double.parseDouble(words[2]), words[3]);
            }
        }
        rom.relation(Samples.class).verify();
        assertThat(rom.relation(Items.class).byPk("a b", 7).exists()).isTrue();
        assertThat(sessions.where(sessions.userId.eq(42L), sessions.hits.lt(0)).pluck(sessions.token))
                .containsExactly("a b");
        assertThatThrownBy(() -> sessions.commands().create(Map.of("id", 1, "token", "x")))
                .isInstanceOf(UniqueViolationException.class);
        assertThat(sessions.commands().create(Map.of("token", "new")).get(sessions.id))
                .isEqualTo(3L);

        RAW.zadd(root + "v1:{sessions}:expiry", 1, "a1");
        assertThat(sessions.where(sessions.token.ne("")).update(Map.of("hits", 1)))
                .isEqualTo(2);
        assertThat(RAW.zcard(root + "v1:{sessions}:index:token")).isEqualTo(2);
    }

    @Test
    void writesStillProduceTheFirstLayout() throws IOException {
        rom.relation(Samples.class).insertAll(Samples.rows());
        rom.relation(Items.class).commands().create(ITEM);
        sessions.insertAll(SESSIONS);
        List<String> lines = new ArrayList<>();
        for (String key : redis.keys()) {
            String name = encoded(key.substring(root.length()));
            switch (RAW.type(key)) {
                case "string" -> lines.add("SET " + name + " " + encoded(RAW.get(key)));
                case "hash" ->
                    new TreeMap<>(RAW.hgetall(key))
                            .forEach((field, value) -> lines.add("HSET " + name + " " + field + " "
                                    + (field.equals("@rev") ? "any" : encoded(value))));
                default ->
                    RAW.zrangeWithScores(key, 0, -1)
                            .forEach(entry -> lines.add(
                                    "ZADD " + name + " " + (long) entry.getScore() + " " + encoded(entry.getValue())));
            }
        }
        assertThat(lines).isEqualTo(fixture());
    }

    private static String encoded(String octets) {
        return octets.chars()
                .mapToObj(next -> next > ' ' && next < 127 && next != '%' && next != '+'
                        ? Character.toString(next)
                        : "%" + HexFormat.of().toHexDigits((byte) next))
                .collect(Collectors.joining());
    }

    private static List<String> fixture() throws IOException {
        try (InputStream text = RedisLayoutTest.class.getResourceAsStream("layout-v1.txt")) {
            return new String(text.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        }
    }
}
