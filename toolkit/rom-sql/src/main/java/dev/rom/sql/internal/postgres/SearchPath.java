package dev.rom.sql.internal.postgres;

import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.internal.route.Undo;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets a session's search path. */
final class SearchPath {
    private SearchPath() {}

    static Undo enter(Connection connection, String schema, List<String> fallbacks) throws SQLException {
        Identifiers names = new Identifiers('"', false);
        String path = Stream.concat(Stream.of(schema), fallbacks.stream())
                .map(names::stored)
                .collect(Collectors.joining(", "));
        String before;
        // The driver must see a SET: it then drops its prepared statements, whose types may be another schema's.
        // The cast fails for a missing schema, which the path would pass over in silence.
        try (PreparedStatement statement = connection.prepareStatement(
                "SELECT current_setting('search_path'), CAST(CAST(? AS text) AS regnamespace); SET search_path TO "
                        + path)) {
            statement.setString(1, names.stored(schema));
            statement.execute();
            try (ResultSet row = statement.getResultSet()) {
                row.next();
                before = row.getString(1);
            }
        }
        return () -> {
            try (PreparedStatement statement =
                    connection.prepareStatement("SELECT set_config('search_path', ?, false)")) {
                statement.setString(1, before);
                statement.execute();
            }
        };
    }
}
