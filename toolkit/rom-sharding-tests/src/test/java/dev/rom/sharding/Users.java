package dev.rom.sharding;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.sql.SqlRelation;

/** Split between the two servers by id. */
public final class Users extends SqlRelation<Users> {
    final Attribute<Long> id = attribute("id", Long.class);
    final Attribute<String> name = attribute("name", String.class);
    final Attribute<String> city = attribute("city", String.class);
    final Attribute<Integer> age = attribute("age", Integer.class);
    final Association<Orders> orders = hasMany("orders", Orders.class);
}
