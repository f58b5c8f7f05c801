package dev.rom.sample.relation;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.sql.SqlRelation;

/** A post is in one category at most. */
public final class Categories extends SqlRelation<Categories> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> name = attribute("name", String.class);

    public final Association<Posts> posts = hasMany("posts", Posts.class);
}
