package dev.rom.sql.internal.route;

import dev.rom.core.error.UnsupportedCapabilityException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** A dialect whose connections can be pointed at a schema, where names without one are then found. */
public interface SchemaSwitching {
    /**
     * Points a connection at a schema, or throws and leaves it as it was, as when there is none of that name.
     *
     * @param schema letters, digits, underscores and hyphens only
     * @param fallbacks further such schemas, for what the first lacks
     */
    Undo enter(Connection connection, String schema, List<String> fallbacks) throws SQLException;

    /** Refuses fallbacks, for a database that looks in one schema only. */
    static void requireNone(List<String> fallbacks) {
        if (!fallbacks.isEmpty()) {
            throw new UnsupportedCapabilityException("This database looks for a name in one schema only, so it cannot"
                    + " also search " + fallbacks + ". Name the schema with @Dataset(schema = ...).");
        }
    }
}
