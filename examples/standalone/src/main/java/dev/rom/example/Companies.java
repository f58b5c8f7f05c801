package dev.rom.example;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Plugin;
import dev.rom.core.plugin.Timestamps;
import dev.rom.sql.SqlRelation;
import java.util.List;

/** The companies. */
// example: standalone-companies
public final class Companies extends SqlRelation<Companies> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> name = attribute("name", String.class);
    public final Association<Posts> posts = hasMany("posts", Posts.class, a -> a.view(Posts::newestFirst));

    @Override
    protected List<Plugin> plugins() {
        return List.of(Timestamps.standard());
    }
}
// end example
