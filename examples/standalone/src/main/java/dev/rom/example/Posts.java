package dev.rom.example;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Plugin;
import dev.rom.core.plugin.Timestamps;
import dev.rom.sql.SqlRelation;
import java.time.Instant;
import java.util.List;

/** The posts of all companies. */
// example: standalone-posts
public final class Posts extends SqlRelation<Posts> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<Stats> stats = attribute("stats", Stats.class);
    public final Attribute<Instant> createdAt = attribute("created_at", Instant.class);
    public final Association<Companies> company = belongsTo("company", Companies.class);

    public Posts newestFirst() {
        return order(createdAt.desc(), id.desc());
    }

    @Override
    protected List<Plugin> plugins() {
        return List.of(Timestamps.standard());
    }
}
// end example
