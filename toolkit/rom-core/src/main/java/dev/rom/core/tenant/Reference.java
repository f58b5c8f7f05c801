package dev.rom.core.tenant;

import dev.rom.core.Relation;
import java.util.List;

/**
 * Attributes that point at a row of a relation that belongs to tenants. The tenant's own attribute is not among them.
 *
 * @param constraint the name of the foreign key, or empty
 * @param target the name of the relation that is referred to
 */
record Reference(String constraint, List<String> key, String target, List<String> parentKey) {
    Relation<?> parent(Relation<?> child) {
        return child.container().relation(target);
    }
}
