package dev.rom.sql.internal.standard;

import dev.rom.core.spi.RowLock;
import dev.rom.sql.dialect.Catalog;
import dev.rom.sql.dialect.Clauses;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Errors;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.Operators;
import dev.rom.sql.dialect.TypeSystem;
import java.util.EnumSet;
import java.util.Set;

/** Assumes nothing beyond standard SQL and JDBC's metadata. */
public final class StandardDialect implements Dialect {
    private final TypeSystem types = new StandardTypes();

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
    public int maxParameters() {
        return 2000;
    }

    @Override
    public Identifiers identifiers() {
        return new Identifiers('"', true);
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
    public Lists lists() {
        return new Lists() {};
    }

    @Override
    public TypeSystem types() {
        return types;
    }

    @Override
    public Catalog catalog() {
        return new MetadataCatalog(types);
    }

    @Override
    public Errors errors() {
        return failure -> Errors.Diagnosis.of(StandardErrors.kind(failure));
    }

    @Override
    public String toString() {
        return name();
    }
}
