package dev.rom.core.schema;

import java.util.List;

/**
 * A foreign key.
 *
 * @param name the stored name, or empty if it has none
 * @param columns the referring columns: stored names in a {@link Table}, attribute names in a {@link Schema}
 * @param target the referenced table, equal to that table's {@link Table#name()}
 * @param targetColumns the stored names of the referenced columns; empty means the target's primary key
 */
public record ForeignKey(String name, List<String> columns, DatasetName target, List<String> targetColumns) {
    /** Copies the lists. */
    public ForeignKey {
        columns = List.copyOf(columns);
        targetColumns = List.copyOf(targetColumns);
    }
}
