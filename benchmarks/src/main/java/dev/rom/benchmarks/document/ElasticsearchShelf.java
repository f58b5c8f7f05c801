package dev.rom.benchmarks.document;

import co.elastic.clients.elasticsearch.ElasticsearchClient;
import co.elastic.clients.elasticsearch._types.Refresh;
import co.elastic.clients.elasticsearch.core.BulkRequest;
import co.elastic.clients.json.jackson.Jackson3JsonpMapper;
import dev.rom.benchmarks.workload.Item;
import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;

/** The bare Java client, which maps documents to records with Jackson. */
public final class ElasticsearchShelf implements Shelf {

    private static final String MAPPING = """
            {"mappings": {"properties": {
              "id": {"type": "long"}, "name": {"type": "keyword"}, "email": {"type": "keyword"},
              "quantity": {"type": "integer"}, "price": {"type": "double"}, "active": {"type": "boolean"},
              "score": {"type": "double"}, "createdAt": {"type": "date"}}}}""";

    private final ElasticsearchClient client;
    private final String index;

    public ElasticsearchShelf(String url, String name) {
        this.client = ElasticsearchClient.of(config -> config.host(url).jsonMapper(new Jackson3JsonpMapper()));
        this.index = name;
    }

    @Override
    public Item byKey(long id) {
        return Objects.requireNonNull(
                ask(() -> client.get(get -> get.index(index).id(Long.toString(id)), Item.class))
                        .source());
    }

    @Override
    public List<Item> records(long first, long last) {
        return ask(() -> client.search(
                        search -> search.index(index)
                                .query(query -> query.range(range -> range.number(
                                        id -> id.field("id").gte((double) first).lte((double) last))))
                                .sort(sort -> sort.field(field -> field.field("id")))
                                .trackTotalHits(total -> total.enabled(false))
                                .size((int) (last - first + 1)),
                        Item.class))
                .hits()
                .hits()
                .stream()
                .map(hit -> Objects.requireNonNull(hit.source()))
                .toList();
    }

    @Override
    public void insertAll(List<Item> items) {
        BulkRequest.Builder bulk = new BulkRequest.Builder().index(index).refresh(Refresh.True);
        items.forEach(item -> bulk.operations(operation ->
                operation.create(create -> create.id(Long.toString(item.id())).document(item))));
        if (ask(() -> client.bulk(bulk.build())).errors()) {
            throw new IllegalStateException("Elasticsearch refused an item.");
        }
    }

    @Override
    public void empty() {
        remove();
        ask(() -> client.indices().create(create -> create.index(index).withJson(new StringReader(MAPPING))));
    }

    @Override
    public void close() {
        remove();
        ask(() -> {
            client.close();
            return client;
        });
    }

    private void remove() {
        ask(() -> client.indices().delete(delete -> delete.index(index).ignoreUnavailable(true)));
    }

    private static <T> T ask(Callable<T> request) {
        try {
            return request.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
