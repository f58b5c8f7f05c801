package dev.rom.boot.shop;

import dev.rom.core.Association;
import dev.rom.core.Dataset;
import dev.rom.sql.SqlRelation;

@Dataset("users")
public final class Customers extends SqlRelation<Customers> {
    public final Association<Orders> orders = hasMany("orders", Orders.class, a -> a.foreignKey("user_id"));
}
