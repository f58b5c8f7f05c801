package dev.rom.tck.internal.suite.tenants;

import dev.rom.core.Attribute;
import dev.rom.core.Relation;

/** Links tickets and labels, and has no tenant of its own. */
public final class TicketLabels extends Relation<TicketLabels> {
    public final Attribute<Long> ticketId =
            attribute("ticket_id", Long.class, a -> a.primaryKey().indexed());
    public final Attribute<Long> labelId =
            attribute("label_id", Long.class, a -> a.primaryKey().indexed());
}
