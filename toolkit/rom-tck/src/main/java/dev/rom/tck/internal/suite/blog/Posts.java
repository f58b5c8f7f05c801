package dev.rom.tck.internal.suite.blog;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Relation;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Posts, some without an author. */
public final class Posts extends Relation<Posts> {
    /** Where a post stands. */
    public enum Status {
        DRAFT,
        PUBLISHED
    }

    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<Long> userId = attribute("user_id", Long.class, AttributeOptions::indexed);
    public final Attribute<String> title =
            attribute("title", String.class, a -> a.required().indexed());
    public final Attribute<Integer> score = attribute("score", Integer.class, AttributeOptions::indexed);
    public final Attribute<BigDecimal> price = attribute("price", BigDecimal.class, AttributeOptions::indexed);
    public final Attribute<Status> status = attribute("status", Status.class, AttributeOptions::indexed);
    public final Attribute<Instant> writtenAt = attribute("written_at", Instant.class, AttributeOptions::indexed);
    public final Association<Users> author = belongsTo("author", Users.class);
    public final Association<Comments> comments = hasMany("comments", Comments.class);
    public final Association<Tags> tags = hasMany("tags", Tags.class, a -> a.through(PostTags.class));
    public final Association<Profiles> authorProfile =
            hasOne("author_profile", Profiles.class, a -> a.through(Users.class));

    Posts unscoredOf(List<Object> users) {
        return where(Map.of("user_id", users)).where(score.isNull());
    }
}
