package dev.rom.sql.internal.sqlite;

import dev.rom.core.error.ConversionException;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.RowLock;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Clauses;
import dev.rom.sql.dialect.DerivedDialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.dialect.Operators;
import dev.rom.sql.internal.standard.StandardDialect;
import dev.rom.sql.internal.type.BasicTypes;
import dev.rom.sql.internal.type.JdbcType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** SQLite, version 3.41 and later. */
public final class SqliteDialect extends DerivedDialect {
    /** A pattern of {@code LIKE}, bound as one of {@code GLOB}, which heeds case and can use an index. */
    private static final JdbcType GLOB = BasicTypes.TEXT.named("glob").withEncoder(pattern -> glob((String) pattern));

    /** The same translation in SQL. Three control characters stand in for what is escaped. */
    private static final String COMPUTED_GLOB = replacing(
            "{1}",
            "'\\\\'", "char(1)", "'\\%'", "char(2)", "'\\_'", "char(3)", "'\\'", "''", "'['", "'[[]'", "'*'", "'[*]'",
            "'?'", "'[?]'", "'%'", "'*'", "'_'", "'?'", "char(1)", "'\\'", "char(2)", "'%'", "char(3)", "'_'");

    public SqliteDialect() {
        this(new SqliteTypes());
    }

    private SqliteDialect(SqliteTypes types) {
        super(
                "sqlite",
                new StandardDialect(
                        32_766,
                        new Identifiers('"', false),
                        new SqliteLists(),
                        types,
                        new SqliteCatalog(types),
                        new SqliteErrors()));
    }

    /** Returns the driver's properties for a pool that ROM opens: SQLite enforces no foreign key unless asked. */
    public static Map<String, String> poolProperties(String url) {
        return url.startsWith("jdbc:sqlite:") && !url.contains("foreign_keys=")
                ? Map.of("foreign_keys", "true")
                : Map.of();
    }

    @Override
    public Set<Feature> features() {
        Set<Feature> features = super.features();
        features.remove(Feature.SNAPSHOT_CURSORS);
        features.addAll(EnumSet.of(
                Feature.INSERT_RETURNING,
                Feature.UPDATE_RETURNING,
                Feature.DELETE_RETURNING,
                Feature.ON_CONFLICT,
                Feature.DISTINCT_RECURSION,
                Feature.BOUND_LISTS,
                Feature.NULLS_CLAUSE,
                Feature.NULLS_SORT_LOW,
                Feature.STATEMENT_ROLLBACK,
                Feature.AUTOCOMMIT_CURSORS));
        return features;
    }

    @Override
    public Clauses clauses() {
        return new Clauses() {
            @Override
            public String paging(boolean limit, boolean offset) {
                return "LIMIT " + (limit ? "{0}" : "-1") + (offset ? " OFFSET {1}" : "");
            }

            @Override
            public @Nullable String lock(RowLock lock, String alias) {
                return null;
            }

            @Override
            public String explain() {
                return "EXPLAIN QUERY PLAN";
            }
        };
    }

    @Override
    public Operators operators() {
        return call -> {
            if (call.operator() == Builtin.LIKE && call.arguments().get(1) instanceof Term.Parameter pattern) {
                List<Term> arguments = List.of(call.arguments().get(0), new Term.Parameter(pattern.index(), GLOB));
                return new Term.Fragment(List.of("(", " GLOB ", ")"), arguments, call.type());
            }
            String template = call.operator() instanceof Builtin builtin ? template(builtin, call) : null;
            return template == null ? null : Operators.template(template, call);
        };
    }

    private static @Nullable String template(Builtin operator, Term.Call call) {
        Class<?> result = call.type().javaType();
        boolean whole = result == Integer.class || result == Long.class;
        return switch (operator) {
            case LIKE -> "({0} GLOB " + COMPUTED_GLOB + ")";
            case LENGTH -> "LENGTH({0})";
            // A decimal column keeps 5.00 as the integer 5.
            case DIVIDE -> whole ? null : "(CAST({0} AS REAL) / {1})";
            case MODULO -> whole ? "({0} % {1})" : null;
            case CAST ->
                whole && hasFraction(call.arguments().get(0).type().javaType())
                        ? "CAST(ROUND({0}) AS INTEGER)"
                        : cast(result);
            default -> null;
        };
    }

    /** The others round such a number to a whole one, where SQLite would cut it. */
    private static boolean hasFraction(Class<?> type) {
        return type == Double.class || type == Float.class || type == BigDecimal.class;
    }

    private static @Nullable String cast(Class<?> to) {
        if (to == LocalDateTime.class || to == Instant.class || to == OffsetDateTime.class) {
            return "rtrim(rtrim(strftime('%Y-%m-%d %H:%M:%f', {0}), '0'), '.')";
        }
        if (to == Boolean.class) {
            return "({0} <> 0)";
        }
        return to == LocalDate.class ? "date({0})" : to == LocalTime.class ? "time({0})" : null;
    }

    private static String replacing(String text, String... pairs) {
        String sql = text;
        for (int i = 0; i < pairs.length; i += 2) {
            sql = "replace(" + sql + ", " + pairs[i] + ", " + pairs[i + 1] + ")";
        }
        return sql;
    }

    private static String glob(String pattern) {
        StringBuilder out = new StringBuilder();
        boolean escaped = false;
        for (int i = 0; i < pattern.length(); i++) {
            char c = pattern.charAt(i);
            if (c == '\0') {
                throw ConversionException.ofInput(
                        "SQLite would cut a pattern off at its NUL character. Leave that out.", null);
            } else if (!escaped && (c == '%' || c == '_')) {
                out.append(c == '%' ? '*' : '?');
            } else if (c == '*' || c == '?' || c == '[') {
                out.append('[').append(c).append(']');
            } else if (escaped || c != '\\') {
                out.append(c);
            }
            escaped = !escaped && c == '\\';
        }
        return out.toString();
    }
}
