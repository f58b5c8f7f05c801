package dev.rom.core.internal.run;

import dev.rom.core.internal.plan.ReadPlan;
import dev.rom.core.internal.query.Catalog;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Shaper;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of a query: its plan with the arguments of the call. */
public record Read(Query query, ReadPlan plan, @Nullable Object[] arguments) {
    /** Finds or makes the plan of a query. */
    public static Read of(Query query, Object target) {
        Catalog catalog = query.model().catalog();
        Shaper shaper = new Shaper(catalog, target, false);
        shaper.query(query);
        ReadPlan plan = (ReadPlan) catalog.plans().get(shaper.shape());
        if (plan == null) {
            shaper = new Shaper(catalog, target, true);
            plan = ReadPlan.of(shaper.query(query), target);
            if (shaper.isCacheable()) {
                catalog.plans().put(shaper.shape(), plan);
            }
        }
        return new Read(query, plan, plan.slots().convert(shaper.values()));
    }

    /** Returns the results with their associations, in a list that the caller may change. */
    public List<Object> list() {
        return finish(rows());
    }

    /** Tells whether the results need further statements. */
    public boolean hasChildren() {
        return !plan.projection().children().isEmpty();
    }

    /** Returns the rows of the query's own statement, still without their associations. */
    List<Object> rows() {
        return query.has(Query.EMPTY) ? new ArrayList<>() : plan.prepared().list(arguments);
    }

    List<Object> finish(List<Object> rows) {
        return hasChildren() ? Combiner.finish(rows, plan.projection(), query, Descent.START) : rows;
    }
}
