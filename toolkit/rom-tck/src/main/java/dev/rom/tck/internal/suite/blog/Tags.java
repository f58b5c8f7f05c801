package dev.rom.tck.internal.suite.blog;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Relation;

/** Tags of posts. */
public final class Tags extends Relation<Tags> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> name = attribute("name", String.class, AttributeOptions::indexed);
    public final Association<Posts> posts = hasMany("posts", Posts.class, a -> a.through(PostTags.class));
}
