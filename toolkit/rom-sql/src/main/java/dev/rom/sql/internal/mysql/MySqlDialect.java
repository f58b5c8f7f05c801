package dev.rom.sql.internal.mysql;

import dev.rom.core.schema.Column;
import dev.rom.core.schema.JsonText;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Clauses;
import dev.rom.sql.dialect.DerivedDialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.Operators;
import dev.rom.sql.internal.route.SchemaSwitching;
import dev.rom.sql.internal.route.Undo;
import dev.rom.sql.internal.standard.StandardDialect;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** MySQL 8. It uses nothing that only MariaDB has, and nothing that MariaDB lacks. */
public final class MySqlDialect extends DerivedDialect implements SchemaSwitching {
    /** MySQL has no default under NO_BACKSLASH_ESCAPES, and only this spelling is a backslash in every mode. */
    private static final String ESCAPE = " ESCAPE X'5C'";

    /** Collations ignore case by default. The plain test beside this one keeps an index usable. */
    private static final String EXACT = " LIKE CONVERT(%s USING utf8mb4) COLLATE utf8mb4_bin" + ESCAPE;

    /** The type of a column, and that of an attribute whose column is not inferred. */
    private static final Set<String> JSON_TYPES = Set.of("json", JsonText.class.getSimpleName());

    private static final String PRINTED = "CONVERT(JSON_EXTRACT(%s, '$') USING utf8mb4) COLLATE utf8mb4_bin";

    public MySqlDialect() {
        this(new MySqlTypes());
    }

    private MySqlDialect(MySqlTypes types) {
        super(
                "mysql",
                new StandardDialect(
                        65_535,
                        new Identifiers('`', false),
                        new Lists() {},
                        types,
                        new MySqlCatalog(types),
                        new MySqlErrors()));
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.of(
                Feature.ASSIGNMENT_READS_ROW,
                Feature.ATOMIC_STATEMENTS,
                Feature.DEFAULT_IN_VALUES,
                Feature.NULLS_SORT_LOW,
                Feature.SNAPSHOT_CURSORS,
                Feature.STATEMENT_ROLLBACK,
                Feature.DISTINCT_RECURSION,
                Feature.AUTOCOMMIT_CURSORS);
    }

    @Override
    public Clauses clauses() {
        return new MySqlClauses(false);
    }

    @Override
    public Operators operators() {
        return call -> {
            String template = call.operator() instanceof Builtin builtin ? template(builtin, call) : null;
            return template == null ? null : Operators.template(template, call);
        };
    }

    private static @Nullable String template(Builtin operator, Term.Call call) {
        Class<?> result = call.type().javaType();
        boolean real = result == Double.class || result == Float.class;
        return switch (operator) {
            case LIKE -> "({0} LIKE {1}" + ESCAPE + " AND {0}" + EXACT.formatted("{1}") + ")";
            case ILIKE -> "(LOWER({0})" + EXACT.formatted("LOWER({1})") + ")";
            case CONCAT ->
                IntStream.range(0, call.arguments().size())
                        .mapToObj(i -> "{" + i + "}")
                        .collect(Collectors.joining(", ", "CONCAT(", ")"));
            // A plain division or mean keeps only four more digits than its operand has.
            case DIVIDE ->
                result == Integer.class || result == Long.class
                        ? "({0} DIV {1})"
                        : real ? "(({0} + 0e0) / {1})" : "(CAST({0} AS DECIMAL(65, 26)) / {1})";
            case AVG -> "AVG({0} + 0e0)";
            case EQ -> asJson(call, " = ");
            case NE -> asJson(call, " <> ");
            case LT -> byPosition(call, " < ");
            case LTE -> byPosition(call, " <= ");
            case GT -> byPosition(call, " > ");
            case GTE -> byPosition(call, " >= ");
            case CAST -> real ? "({0} + 0e0)" : result == Boolean.class ? "({0} <> 0)" : null;
            default -> null;
        };
    }

    /** MySQL would take a bound document for a JSON string. Here the server parses both sides and prints them alike. */
    private static @Nullable String asJson(Term.Call call, String operator) {
        boolean json = call.arguments().stream()
                .anyMatch(term -> JSON_TYPES.contains(term.type().name()));
        return json ? "(" + PRINTED.formatted("{0}") + operator + PRINTED.formatted("{1}") + ")" : null;
    }

    /** The server sorts an enum by position but compares it as text. What a union computes of one is text for both. */
    private static @Nullable String byPosition(Term.Call call, String operator) {
        if (!(call.arguments().get(0) instanceof Term.Read column)
                || column.type().labels().isEmpty()
                || column.field().column().fill() == Column.Fill.COMPUTED
                || !(call.arguments().get(1) instanceof Term.Parameter)) {
            return null;
        }
        String labels = column.type().labels().stream()
                .map(label -> "_utf8mb4 X'" + HexFormat.of().formatHex(label.getBytes(StandardCharsets.UTF_8)) + "'")
                .collect(Collectors.joining(", "));
        return "({0} + 0" + operator + "FIELD(CONVERT({1} USING utf8mb4), " + labels + "))";
    }

    @Override
    public Undo enter(Connection connection, String schema, List<String> fallbacks) throws SQLException {
        SchemaSwitching.requireNone(fallbacks);
        String before = connection.getCatalog();
        if (before != null && !before.isEmpty()) {
            connection.setCatalog(schema);
        }
        // A driver that is set to call a database a schema ignores the call, and no connection can leave its last one.
        if (!schema.equalsIgnoreCase(connection.getCatalog())) {
            throw new SQLException("The connection cannot be pointed at a tenant's database and back. Name a database"
                    + " in the URL, and let the driver treat databases as catalogs.");
        }
        return () -> connection.setCatalog(before);
    }
}
