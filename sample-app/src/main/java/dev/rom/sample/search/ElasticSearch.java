package dev.rom.sample.search;

import dev.rom.core.Page;
import dev.rom.core.Upsert;
import dev.rom.sample.post.Post;
import java.util.List;
import java.util.Optional;
import org.springframework.context.annotation.Profile;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Finds the posts that have any word of the text, best first. */
@Component
@Profile("elasticsearch")
@Order(1)
class ElasticSearch implements SearchIndex {
    /** The post is absent if it was withdrawn and the index has not heard yet. */
    record Hit(Optional<Post> post) {}

    private final PostDocuments documents;

    ElasticSearch(PostDocuments documents) {
        this.documents = documents;
    }

    @Override
    public String name() {
        return "elasticsearch";
    }

    @Override
    public Page<Post> find(String text, int page, int size) {
        Page<Hit> hits = documents
                .search(text, documents.title, documents.body)
                .mapTo(Hit.class)
                .page(page, size);
        List<Post> posts =
                hits.items().stream().flatMap(hit -> hit.post().stream()).toList();
        return new Page<>(posts, page, size, hits.total());
    }

    @Override
    public void put(List<? extends Entry> posts) {
        documents.upsertAll(posts, Upsert.onPrimaryKey());
    }

    @Override
    public void remove(long id) {
        documents.byPk(id).delete();
    }

    @Override
    public void clear() {
        documents.deleteIndex();
    }
}
