package dev.rom.benchmarks.document;

import dev.rom.benchmarks.workload.Item;
import io.lettuce.core.KeyValue;
import io.lettuce.core.LettuceFutures;
import io.lettuce.core.Range;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisFuture;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.async.RedisAsyncCommands;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Bare Lettuce: a hash for each item, a sorted set of the keys, and pipelines. Its bulk write is not atomic. */
public final class LettuceShelf implements Shelf {

    private static final String[] FIELDS = {"id", "name", "email", "quantity", "price", "active", "score", "created_at"
    };

    /** Sending in parts lets the server work while the client encodes. */
    private static final int COMMANDS_A_FLUSH = 100;

    private final RedisClient client;
    private final StatefulRedisConnection<String, String> single;
    private final StatefulRedisConnection<String, String> piped;
    private final String prefix;
    private final String ids;

    public LettuceShelf(String url, String name) {
        this.client = RedisClient.create(url);
        this.single = client.connect();
        this.piped = client.connect();
        this.prefix = name + ":item:";
        this.ids = name + ":ids";
        piped.setAutoFlushCommands(false);
    }

    @Override
    public Item byKey(long id) {
        return item(single.sync().hmget(prefix + id, FIELDS));
    }

    @Override
    @SuppressWarnings("deprecation") // the command that every version of Redis has
    public List<Item> records(long first, long last) {
        List<String> keys = single.sync().zrangebyscore(ids, Range.create(first, last));
        return pipeline(keys, (redis, id) -> redis.hmget(prefix + id, FIELDS)).stream()
                .map(LettuceShelf::item)
                .toList();
    }

    @Override
    public void insertAll(List<Item> items) {
        pipeline(
                items,
                (redis, item) -> redis.hset(
                        prefix + item.id(),
                        Map.of(
                                "id", Long.toString(item.id()),
                                "name", item.name(),
                                "email", item.email(),
                                "quantity", Integer.toString(item.quantity()),
                                "price", item.price().toString(),
                                "active", Boolean.toString(item.active()),
                                "score", Double.toString(item.score()),
                                "created_at", item.createdAt().toString())));
        Object[] scored = items.stream()
                .flatMap(item -> Stream.<Object>of((double) item.id(), Long.toString(item.id())))
                .toArray();
        single.sync().zadd(ids, scored);
    }

    @Override
    public void empty() {
        single.sync()
                .del(Stream.concat(
                                Stream.of(ids),
                                single.sync().zrange(ids, 0, -1).stream().map(id -> prefix + id))
                        .toArray(String[]::new));
    }

    @Override
    public void close() {
        empty();
        client.shutdown();
    }

    private <A, T> List<T> pipeline(
            List<A> inputs, BiFunction<RedisAsyncCommands<String, String>, A, RedisFuture<T>> command) {
        List<RedisFuture<T>> replies = new ArrayList<>(inputs.size());
        for (A input : inputs) {
            replies.add(command.apply(piped.async(), input));
            if (replies.size() % COMMANDS_A_FLUSH == 0) {
                piped.flushCommands();
            }
        }
        piped.flushCommands();
        LettuceFutures.awaitAll(Duration.ofMinutes(1), replies.toArray(RedisFuture<?>[]::new));
        return replies.stream().map(reply -> reply.toCompletableFuture().join()).toList();
    }

    private static Item item(List<KeyValue<String, String>> hash) {
        return new Item(
                Long.parseLong(hash.get(0).getValue()),
                hash.get(1).getValue(),
                hash.get(2).getValue(),
                Integer.parseInt(hash.get(3).getValue()),
                new BigDecimal(hash.get(4).getValue()),
                Boolean.parseBoolean(hash.get(5).getValue()),
                Double.parseDouble(hash.get(6).getValue()),
                LocalDateTime.parse(hash.get(7).getValue()));
    }
}
