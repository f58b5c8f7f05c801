package dev.rom.sql.internal.standard;

import dev.rom.core.schema.Column;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Table;
import dev.rom.sql.dialect.Catalog;
import dev.rom.sql.dialect.TypeSystem;
import dev.rom.sql.internal.catalog.Drafts;
import dev.rom.sql.internal.catalog.Queries;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Describes tables by {@link DatabaseMetaData}, one at a time. It knows no checks. */
final class MetadataCatalog implements Catalog {
    private final TypeSystem types;

    MetadataCatalog(TypeSystem types) {
        this.types = types;
    }

    @Override
    public List<DatasetName> datasets(Connection connection, String schema) throws SQLException {
        String wanted = schema.isEmpty() ? Objects.requireNonNullElse(connection.getSchema(), "") : schema;
        List<DatasetName> names = new ArrayList<>();
        Queries.each(connection.getMetaData().getTables(connection.getCatalog(), null, "%", null), row -> {
            String type = row.getString("TABLE_TYPE");
            if (textOf(row, "TABLE_SCHEM").equalsIgnoreCase(wanted)
                    && (type.endsWith("TABLE") || type.endsWith("VIEW"))) {
                names.add(new DatasetName(textOf(row, "TABLE_SCHEM"), row.getString("TABLE_NAME")));
            }
        });
        return names;
    }

    @Override
    public List<Table> describe(Connection connection, List<DatasetName> names) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        String catalog = connection.getCatalog();
        Drafts drafts = new Drafts(names);
        for (DatasetName name : names) {
            String schema = name.schema().isEmpty() ? null : name.schema();
            Drafts.Draft draft = drafts.of(name.schema(), name.name());
            // These two take patterns, in which an underscore also matches other tables.

            Queries.each(metadata.getTables(catalog, schema, name.name(), null), row -> {
                if (name.equals(nameOf(row))) {
                    draft.view(row.getString("TABLE_TYPE").endsWith("VIEW"));
                }
            });
            Queries.each(metadata.getColumns(catalog, schema, name.name(), "%"), row -> {
                if (name.equals(nameOf(row))) {
                    draft.column(column(row));
                }
            });
            Map<Integer, List<String>> key = new TreeMap<>();
            Queries.each(
                    metadata.getPrimaryKeys(catalog, schema, name.name()),
                    row -> key.put(
                            row.getInt("KEY_SEQ"), List.of(textOf(row, "PK_NAME"), row.getString("COLUMN_NAME"))));
            key.values().forEach(part -> draft.primaryKey(part.get(0), part.get(1)));
            Queries.each(metadata.getIndexInfo(catalog, schema, name.name(), true, true), row -> {
                if (row.getString("INDEX_NAME") != null && row.getString("FILTER_CONDITION") == null) {
                    draft.uniqueKey(row.getString("INDEX_NAME"), row.getString("COLUMN_NAME"));
                }
            });
            Queries.each(metadata.getImportedKeys(catalog, schema, name.name()), row -> {
                DatasetName target = new DatasetName(textOf(row, "PKTABLE_SCHEM"), row.getString("PKTABLE_NAME"));
                String constraint = textOf(row, "FK_NAME");
                draft.foreignKey(
                        constraint + target,
                        constraint,
                        row.getString("FKCOLUMN_NAME"),
                        target,
                        row.getString("PKCOLUMN_NAME"));
            });
        }
        return drafts.tables();
    }

    private Column column(ResultSet row) throws SQLException {
        int size = row.getInt("COLUMN_SIZE");
        int jdbcType = row.getInt("DATA_TYPE");
        Column.Fill fill = row.getString("COLUMN_DEF") == null ? Column.Fill.NONE : Column.Fill.DEFAULT;
        if ("YES".equals(row.getString("IS_AUTOINCREMENT"))) {
            fill = Column.Fill.GENERATED;
        } else if ("YES".equals(row.getString("IS_GENERATEDCOLUMN"))) {
            fill = Column.Fill.COMPUTED;
        }
        return new Column(
                row.getString("COLUMN_NAME"),
                types.column(row.getString("TYPE_NAME"), jdbcType, size, row.getInt("DECIMAL_DIGITS")),
                row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls,
                fill,
                jdbcType == Types.VARCHAR || jdbcType == Types.CHAR ? size : 0);
    }

    private static DatasetName nameOf(ResultSet row) throws SQLException {
        return new DatasetName(textOf(row, "TABLE_SCHEM"), row.getString("TABLE_NAME"));
    }

    private static String textOf(ResultSet row, String label) throws SQLException {
        return Objects.requireNonNullElse(row.getString(label), "");
    }
}
