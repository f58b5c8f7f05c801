package dev.rom.tck.internal.suite.blog;

import dev.rom.core.Attribute;
import dev.rom.core.Relation;

/** Links posts and tags. */
public final class PostTags extends Relation<PostTags> {
    public final Attribute<Long> postId =
            attribute("post_id", Long.class, a -> a.primaryKey().indexed());
    public final Attribute<Long> tagId =
            attribute("tag_id", Long.class, a -> a.primaryKey().indexed());
}
