package dev.rom.sql.internal.catalog;

import dev.rom.core.schema.DatasetName;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Queries of a catalog. */
public final class Queries {
    private Queries() {}

    /** Takes one row. */
    @FunctionalInterface
    public interface RowHandler {
        void accept(ResultSet row) throws SQLException;
    }

    public static void each(Connection connection, String sql, List<?> values, RowHandler handler) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.size(); i++) {
                statement.setObject(i + 1, values.get(i));
            }
            each(statement.executeQuery(), handler);
        }
    }

    /** Reads a result and closes it. */
    public static void each(ResultSet rows, RowHandler handler) throws SQLException {
        try (rows) {
            while (rows.next()) {
                handler.accept(rows);
            }
        }
    }

    /** Returns the datasets of a query whose rows are a schema and a name. */
    public static List<DatasetName> names(Connection connection, String sql, List<?> values) throws SQLException {
        List<DatasetName> names = new ArrayList<>();
        each(connection, sql, values, row -> names.add(new DatasetName(row.getString(1), row.getString(2))));
        return names;
    }

    /** Returns the stored names by their schema. */
    public static Map<String, List<String>> bySchema(List<DatasetName> names) {
        return names.stream()
                .collect(Collectors.groupingBy(
                        DatasetName::schema, Collectors.mapping(DatasetName::name, Collectors.toList())));
    }
}
