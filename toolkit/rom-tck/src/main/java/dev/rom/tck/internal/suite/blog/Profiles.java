package dev.rom.tck.internal.suite.blog;

import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Relation;

/** One for each user at most. */
public final class Profiles extends Relation<Profiles> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<Long> userId = attribute("user_id", Long.class, AttributeOptions::indexed);
    public final Attribute<String> bio = attribute("bio", String.class);
}
