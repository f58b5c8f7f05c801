package dev.rom.boot.shop;

import dev.rom.core.Attribute;
import dev.rom.core.Dataset;
import dev.rom.sql.SqlRelation;

@Dataset(gateway = "reports")
public final class Orders extends SqlRelation<Orders> {
    public final Attribute<Long> id = attribute("id", Long.class);
}
