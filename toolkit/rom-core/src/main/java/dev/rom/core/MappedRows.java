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
        Query query = relation.query();
        // The record says what is selected, and so what is distinct.
        if (query.has(Query.DISTINCT)
                && query.select().isEmpty()
                && query.group().isEmpty()
                && pipeline.target() instanceof Class<?> type) {
            return query.edit().select(ReadPlan.selectedBy(query, type)).done();
        }
        return query;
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
