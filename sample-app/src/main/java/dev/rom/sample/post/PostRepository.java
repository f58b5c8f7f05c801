package dev.rom.sample.post;

import static dev.rom.core.Condition.ifPresent;

import dev.rom.core.Page;
import dev.rom.core.RomRepository;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.graph.Graph;
import dev.rom.core.graph.Missing;
import dev.rom.core.plugin.OptimisticLock;
import dev.rom.core.plugin.Timestamps;
import dev.rom.sample.relation.Posts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.transaction.annotation.Transactional;

/** Reads and writes posts. */
public class PostRepository extends RomRepository<Posts, Post> {
    private final Posts posts;
    private final PostForm form;
    private final ApplicationEventPublisher events;

    PostRepository(Posts posts, PostForm form, ApplicationEventPublisher events) {
        super(posts, Post.class);
        this.posts = posts;
        this.form = form;
        this.events = events;
    }

    public Page<Post> list(PostFilter filter, int page, int size) {
        return posts.where(
                        ifPresent(filter.userId(), posts.userId::eq),
                        ifPresent(filter.categoryId(), posts.categoryId::eq),
                        ifPresent(filter.tag(), posts::hasTag),
                        ifPresent(filter.published(), posts.published::eq))
                .newestFirst()
                .mapTo(Post.class)
                .page(page, size);
    }

    public Page<Post> recent(int page, int size) {
        return posts.published().newestFirst().mapTo(Post.class).page(page, size);
    }

    public Page<Post> popular(int page, int size) {
        return posts.published().mostViewedFirst().mapTo(Post.class).page(page, size);
    }

    public PostDetail detail(long id) {
        return posts.byPk(id).mapTo(PostDetail.class).one();
    }

    /** Creates a post with its tags, and returns its id. */
    @Transactional
    public long write(Map<String, ?> input) {
        return save(form.create(input), input);
    }

    @Transactional
    public void edit(long id, Map<String, ?> input) {
        save(form.update(id, input), input);
    }

    @Transactional
    public void setPublished(long id, boolean published) {
        edit(id, Map.of("published", published));
    }

    @Transactional
    public void remove(long id) {
        Changeset.delete(posts.byPk(id)).commit();
        events.publishEvent(new PostChanged(id));
    }

    /**
     * Counts a view of a published post, and tells whether there is one. The database does the sum, so no view is
     * lost. Reading is not editing, so the timestamps and the version stay.
     */
    public boolean countView(long id) {
        Posts post = posts.published().byPk(id).without(Timestamps.class).without(OptimisticLock.class);
        return post.update(posts.views.to(posts.views.plus(1L))) > 0;
    }

    private long save(Changeset<PostForm.Saved> changeset, Map<String, ?> input) {
        long id = changeset.commit().id();
        if (input.containsKey("tags")) {
            List<Tag> tags = TagNames.parse(input.get("tags"));
            if (changeset.isClean() && !Set.copyOf(tags).equals(tagsOf(id))) {
                // New tags are an edit too. Given the version that was read, the lock checks and raises it.
                posts.byPk(id)
                        .update(posts.version.to(
                                changeset.original().orElseThrow().get(posts.version)));
            }
            // The graph finds each tag by its unique name or creates it, and drops the links that are not listed.
            Graph.of(posts.byPk(id).select(posts.id))
                    .onMissing(posts.tags, Missing.DELETE)
                    .update(Map.of("tags", tags));
        }
        events.publishEvent(new PostChanged(id));
        return id;
    }

    private Set<Tag> tagsOf(long id) {
        return Set.copyOf(posts.byPk(id).follow(posts.tags).mapTo(Tag.class).toList());
    }
}
