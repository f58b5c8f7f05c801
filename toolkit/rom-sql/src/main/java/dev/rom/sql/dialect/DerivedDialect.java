package dev.rom.sql.dialect;

import java.util.EnumSet;
import java.util.Set;

/** A dialect that is like another one, except for what a subclass overrides. */
public abstract class DerivedDialect implements Dialect {
    private final String name;
    private final Dialect base;

    /** Takes the new dialect's name, and the dialect that answers whatever is not overridden. */
    protected DerivedDialect(String name, Dialect base) {
        this.name = name;
        this.base = base;
    }

    @Override
    public final String name() {
        return name;
    }

    /** Returns the features of the base, in a new set that an override may change and return. */
    @Override
    public Set<Feature> features() {
        Set<Feature> features = EnumSet.noneOf(Feature.class);
        features.addAll(base.features());
        return features;
    }

    @Override
    public int maxParameters() {
        return base.maxParameters();
    }

    @Override
    public Identifiers identifiers() {
        return base.identifiers();
    }

    @Override
    public Clauses clauses() {
        return base.clauses();
    }

    @Override
    public Operators operators() {
        return base.operators();
    }

    @Override
    public Lists lists() {
        return base.lists();
    }

    @Override
    public TypeSystem types() {
        return base.types();
    }

    @Override
    public Catalog catalog() {
        return base.catalog();
    }

    @Override
    public Diagnostics diagnostics() {
        return base.diagnostics();
    }

    @Override
    public Restrictions restrictions() {
        return base.restrictions();
    }

    @Override
    public String toString() {
        return name;
    }
}
