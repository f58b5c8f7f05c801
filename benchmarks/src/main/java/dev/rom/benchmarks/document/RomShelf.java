package dev.rom.benchmarks.document;

import dev.rom.benchmarks.workload.Item;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.gateway.Gateway;
import dev.rom.elasticsearch.ElasticsearchGateway;
import dev.rom.elasticsearch.ElasticsearchRelation;
import dev.rom.redis.RedisGateway;
import dev.rom.redis.RedisRelation;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;

/** ROM on Redis or Elasticsearch. */
public final class RomShelf<R extends Relation<R>> implements Shelf {

    static final class Hashes extends RedisRelation<Hashes> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> name = attribute("name", String.class);
        final Attribute<String> email = attribute("email", String.class);
        final Attribute<Integer> quantity = attribute("quantity", Integer.class);
        final Attribute<BigDecimal> price = attribute("price", BigDecimal.class);
        final Attribute<Boolean> active = attribute("active", Boolean.class);
        final Attribute<Double> score = attribute("score", Double.class);
        final Attribute<LocalDateTime> createdAt = attribute("created_at", LocalDateTime.class);
    }

    static final class Documents extends ElasticsearchRelation<Documents> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> name = attribute("name", String.class);
        final Attribute<String> email = attribute("email", String.class);
        final Attribute<Integer> quantity = attribute("quantity", Integer.class);
        final Attribute<BigDecimal> price = attribute("price", BigDecimal.class);
        final Attribute<Boolean> active = attribute("active", Boolean.class);
        final Attribute<Double> score = attribute("score", Double.class);
        final Attribute<LocalDateTime> createdAt = attribute("created_at", LocalDateTime.class);
    }

    private final Container rom;
    private final R items;
    private final Attribute<Long> id;

    private RomShelf(Gateway gateway, Class<R> type) {
        this.rom = Rom.container(config -> config.gateway("default", gateway).register(type));
        this.items = rom.relation(type);
        this.id = items.attr("id", Long.class);
    }

    public static Shelf onRedis(String url, String name) {
        return new RomShelf<>(RedisGateway.builder(url).namespace(name).build(), Hashes.class);
    }

    public static Shelf onElasticsearch(String url, String name) {
        return new RomShelf<>(ElasticsearchGateway.builder(url).namespace(name).build(), Documents.class);
    }

    @Override
    public Item byKey(long key) {
        return items.byPk(key).mapTo(Item.class).one();
    }

    @Override
    public List<Item> records(long first, long last) {
        return items.where(id.between(first, last))
                .order(id.asc())
                .mapTo(Item.class)
                .toList();
    }

    @Override
    public void insertAll(List<Item> rows) {
        items.insertAll(rows);
    }

    @Override
    public void empty() {
        remove();
        if (items instanceof Documents documents) {
            documents.createIndex();
        }
    }

    @Override
    public void close() {
        remove();
        rom.close();
    }

    private void remove() {
        if (items instanceof Documents documents) {
            documents.deleteIndex();
        } else {
            items.everyRow().delete();
        }
    }
}
