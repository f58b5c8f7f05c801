package dev.rom.tck.internal.suite.tenants;

import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Relation;

/** A tenant's labels. */
public final class Labels extends Relation<Labels> {
    public final Attribute<Long> id = attribute("id", Long.class, AttributeOptions::primaryKey);
    public final Attribute<String> tenantId =
            attribute("tenant_id", String.class, a -> a.required().indexed());
    public final Attribute<String> name = attribute("name", String.class, AttributeOptions::indexed);
}
