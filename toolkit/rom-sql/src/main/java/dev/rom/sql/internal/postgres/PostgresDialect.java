package dev.rom.sql.internal.postgres;

import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Operator;
import dev.rom.core.spi.RowLock;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Clauses;
import dev.rom.sql.dialect.DerivedDialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.dialect.Operators;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.route.SchemaSwitching;
import dev.rom.sql.internal.route.Undo;
import dev.rom.sql.internal.run.BulkLoad;
import dev.rom.sql.internal.standard.StandardDialect;
import dev.rom.sql.internal.type.JdbcType;
import dev.rom.sql.postgres.internal.PostgresOperator;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** PostgreSQL, version 12 and later. It keeps no state in a session, so it works behind a transaction pooler. */
public final class PostgresDialect extends DerivedDialect implements SchemaSwitching, BulkLoad.Source {
    /** These take arguments of any type, so the server cannot infer one. */
    private static final Pattern UNTYPED_FUNCTION = Pattern.compile(
            "(?i)concat(_ws)?|format|to_jsonb?|jsonb?_build_(object|array)|jsonb?_(object_)?agg|array_agg|num_(non)?nulls");

    public PostgresDialect() {
        this(new PostgresTypes());
    }

    private PostgresDialect(PostgresTypes types) {
        super(
                "postgresql",
                new StandardDialect(
                        65_535,
                        new Identifiers('"', false),
                        new PostgresLists(),
                        types,
                        new PostgresCatalog(types),
                        new PostgresErrors()));
    }

    @Override
    public Set<Feature> features() {
        Set<Feature> features = super.features();
        features.addAll(EnumSet.of(
                Feature.INSERT_RETURNING,
                Feature.UPDATE_RETURNING,
                Feature.DELETE_RETURNING,
                Feature.ON_CONFLICT,
                Feature.DISTINCT_RECURSION,
                Feature.DEFAULT_IN_VALUES,
                Feature.BOUND_LISTS,
                Feature.LITERAL_LIMIT,
                Feature.NULLS_CLAUSE,
                Feature.NULLS_SORT_HIGH,
                Feature.QUESTION_MARK_ESCAPE));
        return features;
    }

    @Override
    public Clauses clauses() {
        return new Clauses() {
            @Override
            public String paging(boolean limit, boolean offset) {
                return ((limit ? "LIMIT {0}" : "") + (offset ? " OFFSET {1}" : "")).strip();
            }

            @Override
            public String lock(RowLock lock, String alias) {
                return (lock.shared() ? "FOR SHARE OF " : "FOR UPDATE OF ") + alias + StandardDialect.waiting(lock);
            }

            @Override
            public String inNothing(boolean negated) {
                return negated ? "<> ALL('{}')" : "= ANY('{}')";
            }
        };
    }

    @Override
    public Operators operators() {
        return call -> {
            if ((call.operator() == Builtin.MIN || call.operator() == Builtin.MAX)
                    && call.type().javaType() == UUID.class) {
                return extremeUuid(call);
            }
            String template = template(call);
            return template == null ? null : Operators.template(template, call);
        };
    }

    /** The server orders uuids as their text, but has no least or greatest one. */
    private Term.Fragment extremeUuid(Term.Call call) {
        SqlType text = types().of(String.class);
        Term printed = new Term.Fragment(List.of("CAST(", " AS text) COLLATE \"C\""), call.arguments(), text);
        Term extreme = new Term.Call(call.operator(), List.of(printed), text);
        return new Term.Fragment(List.of("CAST(", " AS uuid)"), List.of(extreme), call.type());
    }

    private @Nullable String template(Term.Call call) {
        if (call.operator() instanceof PostgresOperator own) {
            return own.template();
        }
        if (call.operator() instanceof Operator.Named named
                && UNTYPED_FUNCTION.matcher(named.name()).matches()) {
            return IntStream.range(0, call.arguments().size())
                    .mapToObj(i -> "{" + i + "}")
                    .collect(Collectors.joining(", ", named.name() + "(", ")"));
        }
        if (!(call.operator() instanceof Builtin builtin) || call.arguments().isEmpty()) {
            return null;
        }
        String cast = call.arguments().get(0).type() instanceof SqlType type ? type.cast() : null;
        Class<?> from = call.arguments().get(0).type().javaType();
        Class<?> to = call.type().javaType();
        // Enums, addresses and types that we do not know are text to the caller, but not to these operators.
        String text = cast == null || PostgresTypes.isText(cast) ? "{0}" : "CAST({0} AS text)";
        return switch (builtin) {
            case LIKE, ILIKE -> "(" + text + " " + builtin + " CAST({1} AS text))";
            case LOWER, UPPER -> builtin + "(" + text + ")";
            case LENGTH -> "CHAR_LENGTH(" + text + ")";
            case MODULO ->
                to == Double.class || to == Float.class ? "MOD(CAST({0} AS numeric), CAST({1} AS numeric))" : null;
            case MIN, MAX -> from == Boolean.class ? (builtin == Builtin.MIN ? "bool_and({0})" : "bool_or({0})") : null;
            case CAST -> inUtc(cast, to);
            default -> null;
        };
    }

    /** Converts between zoned and zoneless times in UTC. A plain cast would use the session's zone, the JVM's. */
    private @Nullable String inUtc(@Nullable String from, Class<?> to) {
        if ("timestamptz".equals(from)
                && (to == LocalDate.class || to == LocalDateTime.class || to == LocalTime.class)) {
            return "CAST({0} AT TIME ZONE 'UTC' AS " + types().of(to).cast() + ")";
        }
        boolean zoneless = "timestamp".equals(from) || "date".equals(from);
        return zoneless && (to == Instant.class || to == OffsetDateTime.class)
                ? "(CAST({0} AS timestamp) AT TIME ZONE 'UTC')"
                : null;
    }

    @Override
    public @Nullable BulkLoad bulkLoad(String table, List<String> columns, List<SqlType> types) {
        boolean literal = types.stream().allMatch(type -> type instanceof JdbcType && type.javaType() != Object.class);
        return PostgresErrors.DRIVER_PRESENT && literal ? new Copy(identifiers(), table, columns, types) : null;
    }

    @Override
    public Undo enter(Connection connection, String schema, List<String> fallbacks) throws SQLException {
        return SearchPath.enter(connection, schema, fallbacks);
    }
}
