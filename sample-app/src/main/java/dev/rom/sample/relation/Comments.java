package dev.rom.sample.relation;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Plugin;
import dev.rom.core.plugin.Timestamps;
import dev.rom.sql.SqlRelation;
import java.util.List;

/** Comments on posts. */
public final class Comments extends SqlRelation<Comments> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<Long> postId = attribute("post_id", Long.class);
    public final Attribute<Long> userId = attribute("user_id", Long.class);
    public final Attribute<String> body = attribute("body", String.class);

    public final Association<Posts> post = belongsTo("post", Posts.class);
    public final Association<Users> author = belongsTo("author", Users.class);

    @Override
    protected List<Plugin> plugins() {
        return List.of(Timestamps.onCreate("created_at"));
    }
}
