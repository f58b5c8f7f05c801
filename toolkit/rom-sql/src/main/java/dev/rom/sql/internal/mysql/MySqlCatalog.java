package dev.rom.sql.internal.mysql;

import dev.rom.core.schema.Column;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.NumberRange;
import dev.rom.core.schema.Table;
import dev.rom.sql.dialect.Catalog;
import dev.rom.sql.internal.catalog.Drafts;
import dev.rom.sql.internal.catalog.Queries;
import dev.rom.sql.internal.type.JdbcType;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the information schema, with five statements for each database. */
final class MySqlCatalog implements Catalog {
    private static final Pattern LABEL = Pattern.compile("'((?:[^']|'')*+)'");
    private static final Pattern DECIMAL = Pattern.compile("decimal\\((\\d+),(\\d+)\\)");
    private static final Map<String, Integer> BITS =
            Map.of("tinyint", 8, "smallint", 16, "mediumint", 24, "int", 32, "bigint", 64);
    private static final Pattern NAME = Pattern.compile("`([^`]+)`");
    private static final Pattern JSON_CHECK = Pattern.compile("json_valid\\(`([^`]+)`\\)");

    private final MySqlTypes types;

    MySqlCatalog(MySqlTypes types) {
        this.types = types;
    }

    @Override
    public List<DatasetName> datasets(Connection connection, String schema) throws SQLException {
        String tables = "SELECT table_schema, table_name FROM information_schema.tables WHERE ";
        return schema.isEmpty()
                ? Queries.names(connection, tables + "table_schema = DATABASE()", List.of())
                : Queries.names(connection, tables + "LOWER(table_schema) = LOWER(?)", List.of(schema));
    }

    @Override
    public List<Table> describe(Connection connection, List<DatasetName> names) throws SQLException {
        Drafts drafts = new Drafts(names);
        for (String schema : Queries.bySchema(names).keySet()) {
            Queries.each(
                    connection,
                    "SELECT table_name FROM information_schema.tables WHERE table_schema = ? AND table_type = 'VIEW'",
                    List.of(schema),
                    row -> drafts.of(schema, row.getString(1)).view(true));
            columns(connection, schema, drafts, checks(connection, schema, drafts));
            keys(connection, schema, drafts);
        }
        return drafts.tables();
    }

    /** Returns the table and the name of each column that MariaDB keeps as JSON: text with a check. */
    private static Set<List<String>> checks(Connection connection, String schema, Drafts drafts) throws SQLException {
        // MariaDB lists a check's table. MySQL does not, and lets a key have the name of another table's check.
        String sql = "SELECT table_name, constraint_name, check_clause FROM information_schema.check_constraints c"
                + (connection.getMetaData().getDatabaseProductVersion().contains("MariaDB")
                        ? " WHERE"
                        : " JOIN information_schema.table_constraints t USING (constraint_schema, constraint_name)"
                                + " WHERE t.constraint_type = 'CHECK' AND");
        Set<List<String>> json = new HashSet<>();
        Queries.each(connection, sql + " c.constraint_schema = ?", List.of(schema), row -> {
            String clause = row.getString(3);
            Matcher valid = JSON_CHECK.matcher(clause);
            if (valid.matches()) {
                json.add(List.of(row.getString(1), valid.group(1)));
            }
            drafts.of(schema, row.getString(1))
                    .check(
                            row.getString(2),
                            NAME.matcher(clause)
                                    .results()
                                    .map(name -> name.group(1))
                                    .toList());
        });
        return json;
    }

    private void columns(Connection connection, String schema, Drafts drafts, Set<List<String>> json)
            throws SQLException {
        Queries.each(connection, """
                SELECT table_name, column_name, column_type, is_nullable, column_default, extra, character_maximum_length
                FROM information_schema.columns WHERE table_schema = ? ORDER BY ordinal_position""", List.of(schema), row -> {
            String declared = json.contains(List.of(row.getString(1), row.getString(2))) ? "json" : row.getString(3);
            JdbcType type = types.column(declared, Types.OTHER, 0, 0);
            if (declared.startsWith("enum(")) {
                type = type.withLabels(LABEL.matcher(declared)
                        .results()
                        .map(label -> label.group(1).replace("''", "'").replace("\\\\", "\\"))
                        .toList());
            }
            boolean limited = declared.startsWith("varchar") || declared.startsWith("char");
            drafts.of(schema, row.getString(1))
                    .column(new Column(
                            row.getString(2),
                            type,
                            row.getString(4).equals("YES"),
                            fill(row),
                            limited ? row.getInt(7) : 0,
                            range(declared)));
        });
    }

    private static @Nullable NumberRange range(String declared) {
        Matcher decimal = DECIMAL.matcher(declared);
        boolean signed = !declared.contains("unsigned");
        if (decimal.lookingAt()) {
            NumberRange range =
                    NumberRange.decimal(Integer.parseInt(decimal.group(1)), Integer.parseInt(decimal.group(2)));
            return signed ? range : new NumberRange(BigDecimal.ZERO, range.max(), range.scale());
        }
        Integer bits = BITS.get(declared.split("[ (]", 2)[0]);
        return bits == null ? null : NumberRange.whole(bits, signed);
    }

    private static Column.Fill fill(ResultSet row) throws SQLException {
        String extra = row.getString(6).toUpperCase(Locale.ROOT);
        String value = row.getString(5);
        if (extra.contains("AUTO_INCREMENT")) {
            return Column.Fill.GENERATED;
        }
        if (extra.contains("VIRTUAL GENERATED") || extra.contains("STORED GENERATED")) {
            return Column.Fill.COMPUTED;
        }
        return value == null || value.equals("NULL") ? Column.Fill.NONE : Column.Fill.DEFAULT;
    }

    private static void keys(Connection connection, String schema, Drafts drafts) throws SQLException {
        Queries.each(connection, """
                SELECT table_name, index_name, column_name FROM information_schema.statistics
                WHERE table_schema = ? AND non_unique = 0 ORDER BY index_name, seq_in_index""", List.of(schema), row -> {
            Drafts.Draft draft = drafts.of(schema, row.getString(1));
            if (row.getString(2).equals("PRIMARY")) {
                draft.primaryKey("PRIMARY", row.getString(3));
            } else {
                draft.uniqueKey(row.getString(2), row.getString(3));
            }
        });
        Queries.each(connection, """
                SELECT table_name, constraint_name, column_name, referenced_table_schema, referenced_table_name,
                       referenced_column_name
                FROM information_schema.key_column_usage WHERE table_schema = ? AND referenced_table_name IS NOT NULL
                ORDER BY constraint_name, ordinal_position""", List.of(schema), row -> drafts.of(schema, row.getString(1))
                .foreignKey(
                        row.getString(2),
                        row.getString(2),
                        row.getString(3),
                        new DatasetName(row.getString(4), row.getString(5)),
                        row.getString(6)));
    }
}
