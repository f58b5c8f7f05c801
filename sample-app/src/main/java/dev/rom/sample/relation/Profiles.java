package dev.rom.sample.relation;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.sql.SqlRelation;

/** What users say about themselves. */
public final class Profiles extends SqlRelation<Profiles> {
    public final Attribute<Long> userId = attribute("user_id", Long.class);
    public final Attribute<String> bio = attribute("bio", String.class);
    public final Attribute<String> location = attribute("location", String.class);
    public final Attribute<String> website = attribute("website", String.class);

    public final Association<Users> user = belongsTo("user", Users.class);
}
