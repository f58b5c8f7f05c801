package dev.rom.sql.internal.h2;

import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.Builtin;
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
import dev.rom.sql.internal.standard.StandardDialect;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** H2, version 2.3 and later. */
public final class H2Dialect extends DerivedDialect implements SchemaSwitching {
    /** Takes whether the database stores unquoted names in upper case, as it does unless its URL says otherwise. */
    public H2Dialect(boolean upperCase) {
        this(new Identifiers('"', upperCase), new H2Types());
    }

    private H2Dialect(Identifiers identifiers, H2Types types) {
        super(
                "h2",
                new StandardDialect(100_000, identifiers, new H2Lists(), types, new H2Catalog(types), new H2Errors()));
    }

    @Override
    public Set<Feature> features() {
        Set<Feature> features = super.features();
        // Where nulls sort is a setting of the database, so orders always say it.
        features.addAll(EnumSet.of(
                Feature.DELTA_TABLES,
                Feature.DEFAULT_IN_VALUES,
                Feature.BOUND_LISTS,
                Feature.NULLS_CLAUSE,
                Feature.STATEMENT_ROLLBACK,
                Feature.AUTOCOMMIT_CURSORS));
        return features;
    }

    @Override
    public Clauses clauses() {
        return new Clauses() {
            @Override
            public @Nullable String lock(RowLock lock, String alias) {
                return lock.shared() ? null : "FOR UPDATE" + StandardDialect.waiting(lock);
            }

            @Override
            public String output(int position, String name) {
                return name;
            }
        };
    }

    @Override
    public Operators operators() {
        return call -> {
            if (call.operator() == Builtin.ILIKE) {
                return Operators.template("({0} ILIKE {1} ESCAPE '\\')", call);
            }
            if (call.operator() == Builtin.DIVIDE
                    && call.arguments().stream().anyMatch(term -> term.type().javaType() == BigDecimal.class)) {
                // A quotient gets the precision of its operands' types. Unbounded, that is 100,000 digits.
                return Operators.template("(CAST({0} AS DECFLOAT(65)) / CAST({1} AS DECFLOAT(65)))", call);
            }
            return call.operator() == Builtin.CAST ? cast(call) : null;
        };
    }

    /** Converts between zoned and zoneless times in UTC. A plain cast would use the session's zone. */
    private static Term.@Nullable Fragment cast(Term.Call call) {
        StoredType from = call.arguments().get(0).type();
        Class<?> to = call.type().javaType();
        boolean zoned = from instanceof SqlType type && H2Types.ZONED_NAME.equals(type.cast());
        if (zoned && (to == LocalDate.class || to == LocalDateTime.class)) {
            String text = "REPLACE(CAST({0} AT TIME ZONE 'UTC' AS VARCHAR), '+00', '')";
            String local = "CAST(" + text + " AS TIMESTAMP(9))";
            return Operators.template(to == LocalDate.class ? "CAST(" + local + " AS DATE)" : local, call);
        }
        return null;
    }

    @Override
    public Undo enter(Connection connection, String schema, List<String> fallbacks) throws SQLException {
        SchemaSwitching.requireNone(fallbacks);
        String before = connection.getSchema();
        connection.setSchema(schema);
        return () -> connection.setSchema(before);
    }
}
