package dev.rom.sql.internal.h2;

import dev.rom.core.schema.Column;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.NumberRange;
import dev.rom.core.schema.Table;
import dev.rom.sql.dialect.Catalog;
import dev.rom.sql.internal.catalog.Drafts;
import dev.rom.sql.internal.catalog.Queries;
import dev.rom.sql.internal.type.JdbcType;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads H2's information schema, with a few statements for each schema. They are joined here: H2 would loop. */
final class H2Catalog implements Catalog {
    private static final int UNLIMITED = 1_000_000_000;

    private final H2Types types;

    H2Catalog(H2Types types) {
        this.types = types;
    }

    @Override
    public List<DatasetName> datasets(Connection connection, String schema) throws SQLException {
        return Queries.names(
                connection,
                "SELECT TABLE_SCHEMA, TABLE_NAME FROM INFORMATION_SCHEMA.TABLES WHERE UPPER(TABLE_SCHEMA) = UPPER(?)",
                List.of(schema.isEmpty() ? connection.getSchema() : schema));
    }

    @Override
    public List<Table> describe(Connection connection, List<DatasetName> names) throws SQLException {
        Drafts drafts = new Drafts(names);
        for (String schema : Queries.bySchema(names).keySet()) {
            Queries.each(
                    connection,
                    "SELECT TABLE_NAME FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = ? AND TABLE_TYPE = 'VIEW'",
                    List.of(schema),
                    row -> drafts.of(schema, row.getString(1)).view(true));
            columns(connection, schema, drafts);
            constraints(connection, schema, drafts);
        }
        return drafts.tables();
    }

    private void columns(Connection connection, String schema, Drafts drafts) throws SQLException {
        Map<List<String>, List<String>> labels = new HashMap<>();
        Queries.each(connection, """
                SELECT OBJECT_NAME, ENUM_IDENTIFIER, VALUE_NAME FROM INFORMATION_SCHEMA.ENUM_VALUES
                WHERE OBJECT_SCHEMA = ? AND OBJECT_TYPE = 'TABLE' ORDER BY VALUE_ORDINAL""", List.of(schema), row -> labels.computeIfAbsent(
                        List.of(row.getString(1), row.getString(2)), key -> new ArrayList<>())
                .add(row.getString(3)));
        Queries.each(connection, """
                SELECT TABLE_NAME, COLUMN_NAME, DATA_TYPE, IS_NULLABLE, COLUMN_DEFAULT, IS_IDENTITY, IS_GENERATED,
                       CHARACTER_MAXIMUM_LENGTH, DTD_IDENTIFIER, NUMERIC_PRECISION, NUMERIC_SCALE
                FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = ? ORDER BY ORDINAL_POSITION""", List.of(schema), row -> {
            JdbcType type = types.column(row.getString(3), Types.OTHER, 0, 0)
                    .withLabels(labels.getOrDefault(List.of(row.getString(1), row.getString(9)), List.of()));
            long length = type.javaType() == String.class ? row.getLong(8) : 0;
            drafts.of(schema, row.getString(1))
                    .column(new Column(
                            row.getString(2),
                            type,
                            row.getString(4).equals("YES"),
                            fill(row),
                            length >= UNLIMITED ? 0 : (int) length,
                            range(row)));
        });
    }

    /** A numeric without a precision has 100,000 digits, which need not be spelt out. */
    private static @Nullable NumberRange range(ResultSet row) throws SQLException {
        return switch (row.getString(3)) {
            case "NUMERIC" -> NumberRange.decimal(Math.min(row.getInt(10), row.getInt(11) + 10_000), row.getInt(11));
            case "TINYINT", "SMALLINT" -> NumberRange.whole(row.getInt(10), true);
            default -> null;
        };
    }

    private static Column.Fill fill(ResultSet row) throws SQLException {
        String value = row.getString(5);
        if (row.getString(7).equals("ALWAYS")) {
            return Column.Fill.COMPUTED;
        }
        if (row.getString(6).equals("YES") || (value != null && value.startsWith("NEXT VALUE FOR"))) {
            return Column.Fill.GENERATED;
        }
        return value == null || value.equals("NULL") ? Column.Fill.NONE : Column.Fill.DEFAULT;
    }

    private record Part(String schema, String table, String column, int referenced) {}

    private static void constraints(Connection connection, String schema, Drafts drafts) throws SQLException {
        Map<List<String>, List<Part>> keys = new HashMap<>();
        Queries.each(connection, """
                SELECT CONSTRAINT_SCHEMA, CONSTRAINT_NAME, TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME, POSITION_IN_UNIQUE_CONSTRAINT
                FROM INFORMATION_SCHEMA.KEY_COLUMN_USAGE ORDER BY ORDINAL_POSITION""", List.of(), row -> keys.computeIfAbsent(
                        List.of(row.getString(1), row.getString(2)), key -> new ArrayList<>())
                .add(new Part(row.getString(3), row.getString(4), row.getString(5), row.getInt(6))));
        Map<String, List<String>> used = new HashMap<>();
        Queries.each(connection, """
                SELECT CONSTRAINT_NAME, COLUMN_NAME FROM INFORMATION_SCHEMA.CONSTRAINT_COLUMN_USAGE
                WHERE CONSTRAINT_SCHEMA = ?""", List.of(schema), row -> used.computeIfAbsent(
                        row.getString(1), key -> new ArrayList<>())
                .add(row.getString(2)));
        Set<String> indexes = new HashSet<>();
        Queries.each(connection, """
                SELECT TABLE_NAME, CONSTRAINT_NAME, CONSTRAINT_TYPE, INDEX_NAME FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS
                WHERE TABLE_SCHEMA = ? AND CONSTRAINT_TYPE <> 'FOREIGN KEY' ORDER BY CONSTRAINT_NAME""", List.of(schema), row -> {
            Drafts.Draft draft = drafts.of(schema, row.getString(1));
            String name = row.getString(2);
            List<Part> parts = keys.getOrDefault(List.of(schema, name), List.of());
            indexes.add(String.valueOf(row.getString(4)));
            switch (row.getString(3)) {
                case "PRIMARY KEY" -> parts.forEach(part -> draft.primaryKey(name, part.column()));
                case "UNIQUE" -> parts.forEach(part -> draft.uniqueKey(name, part.column()));
                default -> draft.check(name, used.getOrDefault(name, List.of()));
            }
        });
        Queries.each(connection, """
                SELECT TABLE_NAME, INDEX_NAME, COLUMN_NAME, IS_UNIQUE, ORDINAL_POSITION FROM INFORMATION_SCHEMA.INDEX_COLUMNS
                WHERE TABLE_SCHEMA = ? ORDER BY INDEX_NAME, ORDINAL_POSITION""", List.of(schema), row -> {
            if (row.getInt(5) == 1) {
                drafts.of(schema, row.getString(1)).index(row.getString(3));
            }
            if (row.getBoolean(4) && !indexes.contains(row.getString(2))) {
                drafts.of(schema, row.getString(1)).uniqueKey(row.getString(2), row.getString(3));
            }
        });
        Queries.each(connection, """
                SELECT CONSTRAINT_NAME, UNIQUE_CONSTRAINT_SCHEMA, UNIQUE_CONSTRAINT_NAME
                FROM INFORMATION_SCHEMA.REFERENTIAL_CONSTRAINTS WHERE CONSTRAINT_SCHEMA = ? ORDER BY CONSTRAINT_NAME""", List.of(schema), row -> {
            String name = row.getString(1);
            List<Part> targets = keys.getOrDefault(List.of(row.getString(2), row.getString(3)), List.of());
            for (Part part : targets.isEmpty() ? targets : keys.getOrDefault(List.of(schema, name), List.of())) {
                Part target = targets.get(part.referenced() - 1);
                drafts.of(schema, part.table())
                        .foreignKey(
                                name,
                                name,
                                part.column(),
                                new DatasetName(target.schema(), target.table()),
                                target.column());
            }
        });
    }
}
