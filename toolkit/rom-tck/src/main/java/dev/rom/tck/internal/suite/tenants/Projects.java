package dev.rom.tck.internal.suite.tenants;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Relation;

/** A tenant's projects, which may be parts of others. */
public final class Projects extends Relation<Projects> {
    public final Attribute<Long> id = attribute("id", Long.class, AttributeOptions::primaryKey);
    public final Attribute<String> tenantId =
            attribute("tenant_id", String.class, a -> a.required().indexed());
    public final Attribute<String> name = attribute("name", String.class, AttributeOptions::indexed);
    public final Attribute<Long> parentId = attribute("parent_id", Long.class, AttributeOptions::indexed);
    public final Association<Projects> parent = belongsTo("parent", Projects.class, a -> a.foreignKey("parent_id"));
    public final Association<Tickets> tickets = hasMany("tickets", Tickets.class);
}
