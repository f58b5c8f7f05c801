package dev.rom.core.schema;

import java.util.List;

/**
 * A dataset as the store describes it, in stored spellings.
 *
 * @param name its stored name
 * @param view whether it is a view
 * @param columns its columns in order
 * @param primaryKey the primary key; it covers no column if there is none
 * @param uniqueKeys its other unique constraints and indexes, without partial ones
 * @param foreignKeys its foreign keys
 * @param checks its check constraints
 * @param traits whatever else the adapter wants to find again in {@link Schema#declarations(Class)}
 */
public record Table(
        DatasetName name,
        boolean view,
        List<Column> columns,
        Constraint primaryKey,
        List<Constraint> uniqueKeys,
        List<ForeignKey> foreignKeys,
        List<Constraint> checks,
        List<Object> traits) {
    /** Copies the lists. */
    public Table {
        columns = List.copyOf(columns);
        uniqueKeys = List.copyOf(uniqueKeys);
        foreignKeys = List.copyOf(foreignKeys);
        checks = List.copyOf(checks);
        traits = List.copyOf(traits);
    }
}
