package dev.rom.tck.guide;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Dataset;
import dev.rom.sql.SqlRelation;

// example: front-posts
@Dataset("blog_post")
public final class Posts extends SqlRelation<Posts> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<Long> userId = attribute("user_id", Long.class);
    public final Attribute<String> title = attribute("title", String.class);
    public final Attribute<Integer> views = attribute("views", Integer.class);
    public final Association<Users> author = belongsTo("author", Users.class, a -> a.foreignKey("user_id"));
    public final Association<Tags> tags = hasMany("tags", Tags.class, a -> a.through(PostTags.class));
}
// end example
