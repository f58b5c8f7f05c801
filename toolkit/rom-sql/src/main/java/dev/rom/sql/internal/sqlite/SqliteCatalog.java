package dev.rom.sql.internal.sqlite;

import dev.rom.core.schema.Column;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.NumberRange;
import dev.rom.core.schema.Table;
import dev.rom.sql.dialect.Catalog;
import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.internal.catalog.Drafts;
import dev.rom.sql.internal.catalog.Queries;
import dev.rom.sql.internal.type.JdbcType;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads SQLite's pragmas, table by table: they are calls within the process. A schema is an attached database. */
final class SqliteCatalog implements Catalog {
    private static final Pattern SIZE = Pattern.compile("\\(\\s*(\\d{1,9})\\s*(?:,\\s*(\\d{1,9})\\s*)?\\)");

    private final SqliteTypes types;

    SqliteCatalog(SqliteTypes types) {
        this.types = types;
    }

    @Override
    public List<DatasetName> datasets(Connection connection, String schema) throws SQLException {
        return Queries.names(
                connection,
                "SELECT schema, name FROM pragma_table_list WHERE schema = ? COLLATE NOCASE AND name NOT GLOB 'sqlite_*'",
                List.of(schema.isEmpty() ? "main" : schema));
    }

    @Override
    public List<Table> describe(Connection connection, List<DatasetName> names) throws SQLException {
        Drafts drafts = new Drafts(names);
        for (Map.Entry<String, List<String>> wanted : Queries.bySchema(names).entrySet()) {
            String schema = wanted.getKey();
            Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            Map<String, Definition> definitions = new HashMap<>();
            String master = new Identifiers('"', false).stored(schema) + ".sqlite_master";
            Queries.each(
                    connection,
                    "SELECT name, type, sql FROM " + master + " WHERE type IN ('table', 'view')",
                    List.of(),
                    row -> {
                        boolean view = row.getString(2).equals("view");
                        spellings.put(row.getString(1), row.getString(1));
                        drafts.of(schema, row.getString(1)).view(view);
                        definitions.put(row.getString(1), new Definition(view ? "" : row.getString(3)));
                    });
            for (String table : wanted.getValue()) {
                Drafts.Draft draft = drafts.of(schema, table);
                Definition definition = definitions.getOrDefault(table, new Definition(""));
                columns(connection, List.of(table, schema), draft, definition);
                uniqueKeys(connection, List.of(table, schema), draft, definition);
                foreignKeys(connection, List.of(table, schema), draft, definition, spellings);
                definition.checks().forEach(check -> draft.check(check.name(), check.columns()));
            }
        }
        return drafts.tables();
    }

    private void columns(Connection connection, List<String> table, Drafts.Draft draft, Definition definition)
            throws SQLException {
        Map<Integer, String> key = new TreeMap<>();
        // A primary key without an index of its own is the row id.
        Queries.each(connection, """
                SELECT name, type, "notnull", dflt_value, pk, hidden,
                       NOT EXISTS (SELECT 1 FROM pragma_index_list(?1, ?2) WHERE origin = 'pk')
                FROM pragma_table_xinfo(?1, ?2) WHERE hidden <> 1 ORDER BY cid""", table, row -> {
            Matcher size = SIZE.matcher(row.getString(2));
            int precision = size.find() ? Integer.parseInt(size.group(1)) : 0;
            int scale = precision > 0 && size.group(2) != null ? Integer.parseInt(size.group(2)) : 0;
            JdbcType type = types.column(row.getString(2), Types.OTHER, precision, scale);
            if (row.getInt(5) > 0) {
                key.put(row.getInt(5), row.getString(1));
            }
            draft.column(new Column(
                    row.getString(1),
                    type.matchingLoosely(definition.isCollated(row.getString(1))),
                    !row.getBoolean(3) && row.getInt(5) == 0,
                    fill(row),
                    type.javaType() == String.class ? precision : 0,
                    type.javaType() == BigDecimal.class && precision > 0 && precision <= 1000
                            ? NumberRange.decimal(precision, scale)
                            : null));
        });
        String name = definition.name("PRIMARY", List.copyOf(key.values()), "");
        key.values().forEach(column -> draft.primaryKey(name, column));
    }

    private static Column.Fill fill(ResultSet row) throws SQLException {
        String value = row.getString(4);
        if (row.getInt(6) > 1) {
            return Column.Fill.COMPUTED;
        }
        if (row.getInt(5) > 0 && row.getBoolean(7)) {
            return Column.Fill.GENERATED;
        }
        return value == null || value.equalsIgnoreCase("NULL") ? Column.Fill.NONE : Column.Fill.DEFAULT;
    }

    private static void uniqueKeys(Connection connection, List<String> table, Drafts.Draft draft, Definition definition)
            throws SQLException {
        Map<String, List<String>> indexes = new LinkedHashMap<>();
        Queries.each(connection, """
                SELECT l.name, coalesce(i.name, '') FROM pragma_index_list(?1, ?2) l, pragma_index_info(l.name, ?2) i
                WHERE l."unique" AND NOT l.partial AND l.origin <> 'pk' ORDER BY l.name, i.seqno""", table, row -> indexes.computeIfAbsent(row.getString(1), name -> new ArrayList<>())
                .add(row.getString(2)));
        indexes.forEach((index, columns) -> columns.forEach(column ->
                draft.uniqueKey(definition.name("UNIQUE", columns, index), column.isEmpty() ? null : column)));
    }

    private static void foreignKeys(
            Connection connection,
            List<String> table,
            Drafts.Draft draft,
            Definition definition,
            Map<String, String> spellings)
            throws SQLException {
        Queries.each(
                connection,
                """
                SELECT k.id, k."table", k."from",
                       (SELECT name FROM pragma_table_xinfo(k."table", ?2) WHERE name = k."to" COLLATE NOCASE),
                       group_concat(k."from", char(10)) OVER (PARTITION BY k.id)
                FROM pragma_foreign_key_list(?1, ?2) k ORDER BY k.id DESC, k.seq""",
                table,
                row -> draft.foreignKey(
                        row.getString(1),
                        definition.name("FOREIGN", row.getString(5).lines().toList(), ""),
                        row.getString(3),
                        new DatasetName(table.get(1), spellings.getOrDefault(row.getString(2), row.getString(2))),
                        row.getString(4)));
    }
}
