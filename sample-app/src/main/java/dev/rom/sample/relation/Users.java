package dev.rom.sample.relation;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Plugin;
import dev.rom.core.plugin.Timestamps;
import dev.rom.sql.SqlRelation;
import java.util.List;

/** The people who write and comment. Columns that no code names, such as {@code created_at}, are inferred. */
public final class Users extends SqlRelation<Users> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> name = attribute("name", String.class);
    public final Attribute<String> email = attribute("email", String.class);
    public final Attribute<Integer> age = attribute("age", Integer.class);
    public final Attribute<Boolean> active = attribute("active", Boolean.class);

    public final Association<Profiles> profile = hasOne("profile", Profiles.class);
    public final Association<Posts> posts = hasMany("posts", Posts.class);

    @Override
    protected List<Plugin> plugins() {
        return List.of(Timestamps.standard());
    }
}
