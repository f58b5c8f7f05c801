package dev.rom.core;

import dev.rom.core.internal.plan.ReadPlan;
import dev.rom.core.internal.query.Query;

/** A relation's rows as something other than structs. */
final class MappedRows<T> extends Rows<T> {
    private final Relation<?> relation;
    private final Pipeline pipeline;

    MappedRows(Relation<?> relation, Pipeline pipeline) {
        this.relation = relation;
        this.pipeline = pipeline;
    }

    @Override
    public Relation<?> relation() {
        return relation;
    }

    @Override
    Query query() {
        return ReadPlan.narrowed(relation.query(), pipeline.target());
    }

    @Override
    Pipeline pipeline() {
        return pipeline;
    }

    @Override
    public String toString() {
        return relation + " as " + (pipeline.target() instanceof Class<?> type ? type.getSimpleName() : "values");
    }
}
