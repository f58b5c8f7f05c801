package dev.rom.core.schema;

import java.util.List;

/**
 * A unique or check constraint.
 *
 * @param name the stored name, or empty if it has none
 * @param columns what it covers: stored column names in a {@link Table}, attribute names in a {@link Schema}
 */
public record Constraint(String name, List<String> columns) {
    /** Copies the list. */
    public Constraint {
        columns = List.copyOf(columns);
    }
}
