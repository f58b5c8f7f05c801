package dev.rom.sample.relation;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.sql.SqlRelation;

/** Tags, which come into being when a post first uses them. */
public final class Tags extends SqlRelation<Tags> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> name = attribute("name", String.class);

    public final Association<Posts> posts = hasMany("posts", Posts.class, a -> a.through(PostTags.class));
}
