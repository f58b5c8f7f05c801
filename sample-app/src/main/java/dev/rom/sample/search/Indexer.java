package dev.rom.sample.search;

import dev.rom.sample.post.PostChanged;
import dev.rom.sample.relation.Posts;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/**
 * Copies published posts to the indexes. Nothing is atomic across gateways, so the SQL database is the truth: an index
 * follows after the commit, and can be rebuilt. One copy runs at a time, lest an older text overwrite a newer one.
 */
@Component
class Indexer {
    private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);
    private static final int BATCH = 200;

    private final Posts posts;
    private final List<SearchIndex> indexes;

    Indexer(Posts posts, List<SearchIndex> indexes) {
        this.posts = posts;
        this.indexes = indexes;
    }

    @EventListener(ApplicationStartedEvent.class)
    synchronized void rebuild() {
        for (SearchIndex index : indexes) {
            index.clear();
            posts.published().mapTo(SearchIndex.Entry.class).eachBatch(BATCH, index::put);
        }
    }

    @TransactionalEventListener
    synchronized void follow(PostChanged change) {
        for (SearchIndex index : indexes) {
            try {
                posts.published()
                        .byPk(change.id())
                        .mapTo(SearchIndex.Entry.class)
                        .findOne()
                        .ifPresentOrElse(post -> index.put(List.of(post)), () -> index.remove(change.id()));
            } catch (DataAccessException failure) {
                LOG.warn(
                        "Post {} is saved, but {} is out of date until POST /api/search/reindex.",
                        change.id(),
                        index.name(),
                        failure);
            }
        }
    }
}
