package dev.rom.tck.guide;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.sql.SqlRelation;

// example: front-users
public final class Users extends SqlRelation<Users> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> name = attribute("name", String.class);
    public final Attribute<Integer> age = attribute("age", Integer.class);
    public final Association<Posts> posts = hasMany("posts", Posts.class);

    public Users adults() {
        return where(age.gte(18));
    }
}
// end example
