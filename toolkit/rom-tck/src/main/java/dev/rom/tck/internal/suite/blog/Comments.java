package dev.rom.tck.internal.suite.blog;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Relation;

/** Comments on posts. */
public final class Comments extends Relation<Comments> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<Long> postId = attribute("post_id", Long.class, AttributeOptions::indexed);
    public final Attribute<String> body = attribute("body", String.class, AttributeOptions::indexed);
    public final Association<Posts> post = belongsTo("post", Posts.class);
}
