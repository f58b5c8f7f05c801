package dev.rom.boot.blog;

import dev.rom.core.Attribute;
import dev.rom.sql.SqlRelation;

public final class Users extends SqlRelation<Users> {
    public final Attribute<Integer> age = attribute("age", Integer.class);

    public Users adults() {
        return where(age.gte(18));
    }
}
