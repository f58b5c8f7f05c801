package dev.rom.sample.relation;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Plugin;
import dev.rom.core.plugin.OptimisticLock;
import dev.rom.core.plugin.Timestamps;
import dev.rom.sql.SqlRelation;
import java.time.Instant;
import java.util.List;

/** Posts, drafts included. */
public final class Posts extends SqlRelation<Posts> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<Long> userId = attribute("user_id", Long.class);
    public final Attribute<Long> categoryId = attribute("category_id", Long.class);
    public final Attribute<String> title = attribute("title", String.class);
    public final Attribute<String> body = attribute("body", String.class);
    public final Attribute<Boolean> published = attribute("published", Boolean.class);
    public final Attribute<Instant> publishedAt = attribute("published_at", Instant.class);
    public final Attribute<Long> views = attribute("views", Long.class);
    public final Attribute<Integer> version = attribute("version", Integer.class);

    public final Association<Users> author = belongsTo("author", Users.class);
    public final Association<Categories> category = belongsTo("category", Categories.class);
    public final Association<Comments> comments = hasMany("comments", Comments.class, a -> a.view(c -> c.order(c.id)));
    public final Association<Tags> tags =
            hasMany("tags", Tags.class, a -> a.through(PostTags.class).view(t -> t.order(t.name)));

    @Override
    protected List<Plugin> plugins() {
        return List.of(Timestamps.standard(), OptimisticLock.standard());
    }

    public Posts published() {
        return where(published.eq(true));
    }

    /** Drafts come first, since null sorts as the greatest value. */
    public Posts newestFirst() {
        return order(publishedAt.desc(), id.desc());
    }

    public Posts mostViewedFirst() {
        return order(views.desc(), id.desc());
    }

    public Condition mentions(String text) {
        return title.containsIgnoreCase(text).or(body.containsIgnoreCase(text));
    }

    public Condition hasTag(String name) {
        return has(tags, t -> t.where(t.name.eq(name)));
    }
}
