package dev.rom.tck.internal.document;

import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Relation;
import java.math.BigDecimal;

/** Few distinct values and many nulls, so that random queries meet ties. */
public final class Items extends Relation<Items> {
    public final Attribute<String> shelf = attribute("shelf", String.class, AttributeOptions::primaryKey);
    public final Attribute<Integer> slot =
            attribute("slot", Integer.class, a -> a.primaryKey().indexed());
    public final Attribute<String> label = attribute("label", String.class, AttributeOptions::indexed);
    public final Attribute<Long> stock = attribute("stock", Long.class, AttributeOptions::indexed);
    public final Attribute<BigDecimal> price = attribute("price", BigDecimal.class, AttributeOptions::indexed);
}
