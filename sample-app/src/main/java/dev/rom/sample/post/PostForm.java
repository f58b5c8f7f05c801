package dev.rom.sample.post;

import dev.rom.core.Attribute;
import dev.rom.core.Struct;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.changeset.ChangesetDefinition;
import dev.rom.sample.relation.Posts;
import java.time.Instant;

/** The rules for a post. An edit that gives the {@code version} it began with is refused if another came between. */
class PostForm extends ChangesetDefinition<PostForm.Saved> {
    record Saved(long id) {}

    private final Posts posts;

    PostForm(Posts posts) {
        super(posts, Saved.class);
        this.posts = posts;
    }

    @Override
    protected Changeset<Saved> define(Changeset<Saved> post) {
        Attribute<Object> tags = posts.attr("tags");
        Changeset<Saved> versioned = post.original().isPresent() ? post.permit(posts.version) : post;
        return versioned
                .permit(posts.userId, posts.categoryId, posts.title, posts.body, posts.published)
                .virtual(tags)
                .map(posts.title, String::strip)
                .map(posts.body, body -> body.replace("\r\n", "\n"))
                .require(posts.userId, posts.title, posts.body)
                .validate(tags, TagNames.RULE)
                .exists(posts.author)
                .exists(posts.category)
                .extend(this::datePublication);
    }

    /** Sees only what has changed, so publishing a published post keeps its date. */
    private Struct datePublication(Struct changes) {
        if (!changes.has("published")) {
            return changes;
        }
        boolean published = Boolean.TRUE.equals(changes.get(posts.published));
        return changes.with("published_at", published ? Instant.now() : null);
    }
}
