package dev.rom.sql.internal.mysql;

import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.run.BulkLoad;
import dev.rom.sql.internal.type.JdbcType;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A batch of one-row inserts, which MariaDB's driver sends as one binary command that the server need not parse. */
final class BulkBatch implements BulkLoad {

    /** Keeps a command under the smallest usual packet, 4 MB, at three bytes a character. */
    private static final long MOST_CHARACTERS = 1 << 20;

    private static final int CHARACTERS_A_NUMBER = 4;

    private final String text;
    private final SqlType[] types;

    BulkBatch(Identifiers identifiers, String table, List<String> columns, List<SqlType> types) {
        this.types = types.toArray(SqlType[]::new);
        this.text = "INSERT INTO " + table
                + columns.stream().map(identifiers::stored).collect(Collectors.joining(", ", " (", ")")) + " VALUES ("
                + String.join(", ", Collections.nCopies(types.size(), "?")) + ")";
    }

    @Override
    public String text() {
        return text;
    }

    @Override
    public boolean equalsInsert(Connection connection) {
        return true;
    }

    @Override
    public long send(Connection connection, List<@Nullable Object[]> rows, int[] positions) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            long characters = 0;
            for (@Nullable Object[] row : rows) {
                long size = 0;
                for (int i = 0; i < positions.length; i++) {
                    size += CHARACTERS_A_NUMBER + JdbcType.size(row[positions[i]]);
                }
                if (characters > 0 && characters + size > MOST_CHARACTERS) {
                    statement.executeBatch();
                    characters = 0;
                }
                for (int i = 0; i < positions.length; i++) {
                    types[i].bind(statement, i + 1, row[positions[i]]);
                }
                statement.addBatch();
                characters += size;
            }
            statement.executeBatch();
        }
        // The driver may report no counts, and a plain insert stores every row or fails.
        return rows.size();
    }
}
