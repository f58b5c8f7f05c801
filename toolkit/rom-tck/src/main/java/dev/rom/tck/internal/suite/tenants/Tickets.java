package dev.rom.tck.internal.suite.tenants;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.plugin.SoftDelete;
import java.time.Instant;
import java.util.List;

/** A tenant's tickets. They declare no association to their project: its own to them must do. */
public final class Tickets extends Relation<Tickets> {
    public final Attribute<Long> id = attribute("id", Long.class, AttributeOptions::primaryKey);
    public final Attribute<String> tenantId =
            attribute("tenant_id", String.class, a -> a.required().indexed());
    public final Attribute<Long> projectId = attribute("project_id", Long.class, AttributeOptions::indexed);
    public final Attribute<String> title = attribute("title", String.class, AttributeOptions::indexed);
    public final Attribute<Instant> deletedAt = attribute("deleted_at", Instant.class, AttributeOptions::indexed);
    public final Association<Labels> labels = hasMany("labels", Labels.class, a -> a.through(TicketLabels.class));

    @Override
    protected List<Plugin> plugins() {
        return List.of(SoftDelete.standard());
    }
}
