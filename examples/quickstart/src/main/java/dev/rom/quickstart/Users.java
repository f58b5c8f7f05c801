package dev.rom.quickstart;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.sql.SqlRelation;

/** The table {@code users}. */
// example: quickstart-users
public final class Users extends SqlRelation<Users> {
    public final Attribute<Integer> age = attribute("age", Integer.class);
    public final Association<Posts> posts = hasMany("posts", Posts.class);

    public Users adults() {
        return where(age.gte(18));
    }
}
// end example
