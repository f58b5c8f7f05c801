package dev.rom.core.schema;

/**
 * Names a table, view, index or namespace.
 *
 * @param schema the database schema, or empty for the connection's own
 * @param name the dataset's name
 */
public record DatasetName(String schema, String name) {
    @Override
    public String toString() {
        return schema.isEmpty() ? name : schema + "." + name;
    }
}
