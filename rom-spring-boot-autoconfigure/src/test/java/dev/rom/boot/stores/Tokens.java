package dev.rom.boot.stores;

import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Dataset;
import dev.rom.redis.RedisRelation;

@Dataset(gateway = "cache")
public final class Tokens extends RedisRelation<Tokens> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<Long> pageId = attribute("page_id", Long.class, AttributeOptions::indexed);
}
