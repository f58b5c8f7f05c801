package dev.rom.sql.internal.shard;

import dev.rom.core.spi.RowLock;
import dev.rom.sql.dialect.Catalog;
import dev.rom.sql.dialect.Clauses;
import dev.rom.sql.dialect.DerivedDialect;
import dev.rom.sql.dialect.Diagnostics;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.Restrictions;
import dev.rom.sql.dialect.TypeSystem;
import dev.rom.sql.internal.postgres.PostgresDialect;
import dev.rom.sql.internal.run.ConnectionSetup;
import dev.rom.sql.internal.standard.StandardDialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Set;

/**
 * PostgreSQL behind ShardingSphere-JDBC. The engine sends a statement to each shard that it may concern and merges the
 * answers in Java, so only what survives that is allowed.
 */
public final class ShardingSphereDialect extends DerivedDialect implements ConnectionSetup {
    /** The engine's own errors have codes from here on; PostgreSQL's driver gives none. */
    private static final int FIRST_ENGINE_CODE = 10_000;

    public ShardingSphereDialect() {
        super("shardingsphere", new PostgresDialect());
    }

    /** Tells whether a connection is the engine's, which reports the product behind it as its own. */
    public static boolean isBehind(Connection connection) throws SQLException {
        return ShardingRules.engineOf(connection).isPresent();
    }

    @Override
    public Set<Feature> features() {
        Set<Feature> features = super.features();
        features.removeAll(EnumSet.of(
                // The engine runs such a write and loses its result.
                Feature.INSERT_RETURNING,
                Feature.UPDATE_RETURNING,
                Feature.DELETE_RETURNING,
                // It drops the parameters of the clause.
                Feature.ON_CONFLICT,
                // It routes by single placeholders.
                Feature.BOUND_LISTS,
                Feature.DEFAULT_IN_VALUES,
                Feature.LITERAL_LIMIT,
                // It does not rename the table inside an assignment.
                Feature.ASSIGNMENT_READS_ROW,
                Feature.ATOMIC_STATEMENTS));
        return features;
    }

    /** After any failure the engine turns the commit into a rollback, and says nothing. */
    @Override
    public void setUp(Connection connection) throws SQLException {
        if (ShardingRules.isDoomed(connection)) {
            throw new SQLException(
                    "A statement failed in this transaction, so ShardingSphere will roll it back. Begin another.",
                    "25P02",
                    FIRST_ENGINE_CODE);
        }
    }

    @Override
    public void recovered(Connection connection) throws SQLException {
        ShardingRules.reprieve(connection);
    }

    /** The engine does not rename the table after {@code OF}, and without joins there is only one. */
    @Override
    public Clauses clauses() {
        Clauses postgres = super.clauses();
        return new Clauses() {
            @Override
            public String paging(boolean limit, boolean offset) {
                return postgres.paging(limit, offset);
            }

            @Override
            public String lock(RowLock lock, String alias) {
                return (lock.shared() ? "FOR SHARE" : "FOR UPDATE") + StandardDialect.waiting(lock);
            }

            @Override
            public String inNothing(boolean negated) {
                return postgres.inNothing(negated);
            }
        };
    }

    @Override
    public Restrictions restrictions() {
        return new ShardRestrictions();
    }

    @Override
    public TypeSystem types() {
        return new ShardTypes(super.types());
    }

    @Override
    public Catalog catalog() {
        return new ShardCatalog(super.catalog());
    }

    @Override
    public Diagnostics diagnostics() {
        Diagnostics postgres = super.diagnostics();
        return failure -> failure.getErrorCode() >= FIRST_ENGINE_CODE
                ? Diagnostics.Diagnosis.of(Diagnostics.Kind.STATEMENT)
                : postgres.diagnose(failure);
    }
}
