package dev.rom.sql.internal.postgres;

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
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads {@code pg_catalog}, in four statements for any number of tables. */
final class PostgresCatalog implements Catalog {
    private static final String WANTED = """
            WITH wanted AS (
              SELECT c.oid, n.nspname, c.relname, c.relkind
              FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
              WHERE (n.nspname, c.relname) IN (SELECT * FROM unnest(CAST(? AS name[]), CAST(? AS name[]))))
            """;
    private static final String COLUMN_NAMES =
            "ARRAY(SELECT CAST(a.attname AS text) FROM unnest(%s) WITH ORDINALITY k(number, place)"
                    + " LEFT JOIN pg_attribute a ON a.attrelid = %s AND a.attnum = k.number ORDER BY k.place)";

    private final PostgresTypes types;

    private record PgType(
            String name,
            String cast,
            long base,
            long element,
            int modifier,
            boolean notNull,
            boolean hasDefault,
            List<String> labels) {}

    PostgresCatalog(PostgresTypes types) {
        this.types = types;
    }

    @Override
    public List<DatasetName> datasets(Connection connection, String schema) throws SQLException {
        return Queries.names(connection, """
                SELECT n.nspname, c.relname FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
                WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND CASE WHEN ? = ''
                  THEN n.nspname = ANY(current_schemas(false)) AND pg_table_is_visible(c.oid)
                  ELSE lower(n.nspname) = lower(?) END""", List.of(schema, schema));
    }

    @Override
    public List<Table> describe(Connection connection, List<DatasetName> names) throws SQLException {
        List<String> wanted = List.of(
                Literals.of(names.stream().map(DatasetName::schema).toList()),
                Literals.of(names.stream().map(DatasetName::name).toList()));
        Drafts drafts = new Drafts(names);
        columns(connection, wanted, drafts);
        constraints(connection, wanted, drafts);
        String key = COLUMN_NAMES.formatted("(CAST(i.indkey AS int2[]))[0:i.indnkeyatts - 1]", "w.oid");
        Queries.each(
                connection,
                WANTED + "SELECT w.nspname, w.relname, x.relname, i.indisprimary, " + key + """
                FROM wanted w JOIN pg_index i ON i.indrelid = w.oid JOIN pg_class x ON x.oid = i.indexrelid
                WHERE i.indisunique AND i.indisvalid AND i.indpred IS NULL ORDER BY x.relname""",
                wanted,
                row -> {
                    Drafts.Draft draft = drafts.of(row.getString(1), row.getString(2));
                    for (String column : texts(row, 5)) {
                        if (row.getBoolean(4)) {
                            draft.primaryKey(row.getString(3), column);
                        } else {
                            draft.uniqueKey(row.getString(3), column);
                        }
                    }
                });
        Queries.each(connection, WANTED + """
                SELECT w.nspname, w.relname, a.attname
                FROM wanted w JOIN pg_index i ON i.indrelid = w.oid JOIN pg_class x ON x.oid = i.indexrelid
                JOIN pg_am m ON m.oid = x.relam JOIN pg_attribute a ON a.attrelid = w.oid AND a.attnum = i.indkey[0]
                WHERE m.amname = 'btree' AND i.indisvalid AND i.indpred IS NULL AND i.indcollation[0] = a.attcollation""", wanted, row -> drafts.of(row.getString(1), row.getString(2))
                .index(row.getString(3)));
        return drafts.tables();
    }

    private void columns(Connection connection, List<String> wanted, Drafts drafts) throws SQLException {
        Map<Long, PgType> known = new HashMap<>();
        Queries.each(
                connection,
                WANTED.replace("WITH", "WITH RECURSIVE") + """
                , used(oid) AS (
                  SELECT a.atttypid FROM wanted w JOIN pg_attribute a ON a.attrelid = w.oid AND a.attnum > 0
                  UNION SELECT greatest(t.typbasetype, t.typelem) FROM used u JOIN pg_type t ON t.oid = u.oid)
                SELECT t.oid, t.typname, format_type(t.oid, -1), t.typbasetype,
                       CASE WHEN t.typcategory = 'A' AND t.typname LIKE '\\_%' THEN t.typelem END, t.typtypmod, t.typnotnull,
                       t.typdefault IS NOT NULL,
                       ARRAY(SELECT CAST(enumlabel AS text) FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder)
                FROM pg_type t JOIN used u ON u.oid = t.oid""",
                wanted,
                row -> known.put(
                        row.getLong(1),
                        new PgType(
                                row.getString(2),
                                row.getString(3),
                                row.getLong(4),
                                row.getLong(5),
                                row.getInt(6),
                                row.getBoolean(7),
                                row.getBoolean(8),
                                texts(row, 9))));
        Map<Long, JdbcType> resolved = new HashMap<>();
        Queries.each(connection, WANTED + """
                SELECT w.nspname, w.relname, w.relkind IN ('v', 'm'), a.attname, a.atttypid, a.atttypmod, a.attnotnull,
                       a.attgenerated <> '', a.attidentity <> '', pg_get_expr(d.adbin, 0),
                       NOT o.collisdeterministic
                FROM wanted w JOIN pg_attribute a ON a.attrelid = w.oid AND a.attnum > 0 AND NOT a.attisdropped
                LEFT JOIN pg_attrdef d ON d.adrelid = w.oid AND d.adnum = a.attnum AND a.attgenerated = ''
                LEFT JOIN pg_collation o ON o.oid = a.attcollation
                ORDER BY a.attnum""", wanted, row -> {
            PgType declared = Objects.requireNonNull(known.get(row.getLong(5)));
            JdbcType type = resolved.computeIfAbsent(row.getLong(5), oid -> resolve(declared, known));
            int modifier = Math.max(row.getInt(6), declared.modifier());
            boolean limited = modifier > 0
                    && (type.name().equals("varchar") || type.name().equals("bpchar"));
            Drafts.Draft draft = drafts.of(row.getString(1), row.getString(2));
            draft.view(row.getBoolean(3));
            draft.column(new Column(
                    row.getString(4),
                    row.getBoolean(11) ? type.matchingLoosely(true) : type,
                    !row.getBoolean(7) && !declared.notNull(),
                    fill(row, declared),
                    limited ? modifier - Integer.BYTES : 0,
                    range(type.name(), modifier - Integer.BYTES)));
        });
    }

    /** The modifier of a numeric holds its precision above bit 16, and its scale in the lowest eleven bits, signed. */
    private static @Nullable NumberRange range(String type, int modifier) {
        if (type.equals("numeric") && modifier >= 0) {
            return NumberRange.decimal(modifier >>> 16, modifier << 21 >> 21);
        }
        return type.equals("int2") ? NumberRange.whole(Short.SIZE, true) : null;
    }

    private static Column.Fill fill(ResultSet row, PgType type) throws SQLException {
        String value = row.getString(10);
        if (row.getBoolean(8)) {
            return Column.Fill.COMPUTED;
        }
        if (row.getBoolean(9) || (value != null && value.startsWith("nextval("))) {
            return Column.Fill.GENERATED;
        }
        return value != null || type.hasDefault() ? Column.Fill.DEFAULT : Column.Fill.NONE;
    }

    private JdbcType resolve(PgType type, Map<Long, PgType> known) {
        PgType base = known.get(type.base());
        PgType element = known.get(type.element());
        if (base != null) {
            return resolve(base, known);
        }
        if (element != null) {
            JdbcType array = types.array(resolve(element, known));
            // The driver knows nothing of domains, and an array of one is not an array of its base.
            return element.base() == 0
                    ? array
                    : array.castingAlone(type.cast()).withSelection("CAST({0} AS " + array.cast() + ")");
        }
        return types.base(type.name(), type.cast()).withLabels(type.labels());
    }

    private static void constraints(Connection connection, List<String> wanted, Drafts drafts) throws SQLException {
        String columns =
                COLUMN_NAMES.formatted("c.conkey", "w.oid") + ", " + COLUMN_NAMES.formatted("c.confkey", "c.confrelid");
        Queries.each(
                connection,
                WANTED + "SELECT w.nspname, w.relname, c.conname, n.nspname, t.relname, " + columns + """
                FROM wanted w JOIN pg_constraint c ON c.conrelid = w.oid AND c.contype IN ('f', 'c', 'x')
                LEFT JOIN pg_class t ON t.oid = c.confrelid LEFT JOIN pg_namespace n ON n.oid = t.relnamespace
                WHERE NOT EXISTS (SELECT FROM pg_constraint p WHERE p.oid = c.conparentid AND p.conrelid = w.oid)
                ORDER BY c.conname""",
                wanted,
                row -> {
                    Drafts.Draft draft = drafts.of(row.getString(1), row.getString(2));
                    String name = row.getString(3);
                    List<String> own =
                            texts(row, 6).stream().filter(Objects::nonNull).toList();
                    if (row.getString(5) == null) {
                        draft.check(name, own);
                        return;
                    }
                    List<String> targets = texts(row, 7);
                    for (int i = 0; i < own.size(); i++) {
                        draft.foreignKey(
                                name,
                                name,
                                own.get(i),
                                new DatasetName(row.getString(4), row.getString(5)),
                                targets.get(i));
                    }
                });
    }

    private static List<String> texts(ResultSet row, int column) throws SQLException {
        return Arrays.asList((String[]) row.getArray(column).getArray());
    }
}
