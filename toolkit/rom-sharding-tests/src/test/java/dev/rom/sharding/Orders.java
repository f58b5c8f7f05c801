package dev.rom.sharding;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.sql.SqlRelation;

/** Split between the servers by user, and between two tables on each by a generated id. */
public final class Orders extends SqlRelation<Orders> {
    final Attribute<Long> id = attribute("id", Long.class);
    final Attribute<Long> userId = attribute("user_id", Long.class);
    final Attribute<Integer> total = attribute("total", Integer.class);
    final Association<Users> user = belongsTo("user", Users.class);
}
