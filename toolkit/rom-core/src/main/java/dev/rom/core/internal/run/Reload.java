package dev.rom.core.internal.run;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.plan.Projection;
import dev.rom.core.internal.plan.ReadPlan;
import dev.rom.core.internal.query.Catalog;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Shaper;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Maps rows that the caller already holds, and loads their associations. */
public final class Reload {
    private record Purpose(Object target) {}

    private Reload() {}

    /** Takes each row as a function from an attribute's name to its Java value. */
    public static List<Object> of(Query given, Object target, List<Function<String, @Nullable Object>> held) {
        Catalog catalog = given.model().catalog();
        Query query = ReadPlan.unwrapped(given.model()
                .all()
                .edit()
                .select(given.select())
                .nested(given.nested())
                .hints(given.hints())
                .lifted(List.of(Object.class))
                .done());
        Shaper shaper = new Shaper(catalog, new Purpose(target), true);
        Query template = shaper.query(query);
        Projection projection = (Projection) catalog.plans().get(shaper.shape());
        if (projection == null) {
            projection = ReadPlan.detached(template, target);
            catalog.plans().put(shaper.shape(), projection);
        }
        List<Output> outputs = projection.outputs();
        List<Object> rows = new ArrayList<>(held.size());
        for (Function<String, @Nullable Object> values : held) {
            @Nullable
            Object[] row = new Object[outputs.size() + projection.children().size()];
            for (int i = 0; i < outputs.size(); i++) {
                if (!(outputs.get(i).term() instanceof Term.Read read)) {
                    throw new UsageException("Rows of " + given.model().describe()
                            + " that are held already cannot get computed attributes.");
                }
                row[i] = Mutate.stored(
                        given.model(), read.field(), values.apply(read.field().name()));
            }
            rows.add(row);
        }
        return Combiner.finish(rows, projection, query, Descent.START);
    }
}
