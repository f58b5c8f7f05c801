package dev.rom.sql.internal.standard;

import dev.rom.core.spi.RowLock;
import dev.rom.sql.dialect.Catalog;
import dev.rom.sql.dialect.Clauses;
import dev.rom.sql.dialect.Diagnostics;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.Operators;
import dev.rom.sql.dialect.TypeSystem;
import java.util.EnumSet;
import java.util.Set;

/** Assumes nothing beyond standard SQL. The other dialects derive from one that holds their own parts. */
public record StandardDialect(
        int maxParameters,
        Identifiers identifiers,
        Lists lists,
        TypeSystem types,
        Catalog catalog,
        Diagnostics diagnostics)
        implements Dialect {

    /** Makes the dialect of a database that is known only by JDBC's metadata. */
    public StandardDialect() {
        this(new StandardTypes());
    }

    private StandardDialect(TypeSystem types) {
        this(
                2000,
                new Identifiers('"', true),
                new Lists() {},
                types,
                new MetadataCatalog(types),
                failure -> Diagnostics.Diagnosis.of(StandardErrors.kind(failure)));
    }

    /** Returns the words, common to most databases, that say what a lock does at a row that is held. */
    public static String waiting(RowLock lock) {
        return switch (lock.whenHeld()) {
            case WAIT -> "";
            case FAIL -> " NOWAIT";
            case SKIP -> " SKIP LOCKED";
        };
    }

    @Override
    public String name() {
        return "standard";
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.of(
                Feature.ASSIGNMENT_READS_ROW,
                Feature.ATOMIC_STATEMENTS,
                Feature.SIMULTANEOUS_ASSIGNMENT,
                Feature.SUBQUERY_ON_TARGET,
                Feature.LIMIT_IN_SUBQUERY,
                Feature.INTERLEAVED_CURSORS,
                Feature.SNAPSHOT_CURSORS,
                Feature.FETCH_SIZE);
    }

    @Override
    public Clauses clauses() {
        return new Clauses() {};
    }

    @Override
    public Operators operators() {
        return call -> null;
    }

    @Override
    public String toString() {
        return name();
    }
}
