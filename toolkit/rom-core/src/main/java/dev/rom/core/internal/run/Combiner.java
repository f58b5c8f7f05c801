package dev.rom.core.internal.run;

import dev.rom.core.internal.plan.Child;
import dev.rom.core.internal.plan.Projection;
import dev.rom.core.internal.query.Nested;
import dev.rom.core.internal.query.Query;
import dev.rom.core.spi.RowMapping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Loads the associations of rows, one association at a time for all of them, and builds the results. */
final class Combiner {
    private Combiner() {}

    /** Turns the arrays that a projection's reader gave into results, in place. */
    static List<Object> finish(List<Object> rows, Projection projection, Query query, Descent descent) {
        int position = projection.outputs().size();
        for (Child child : projection.children()) {
            fill(rows, position++, child, query, descent);
        }
        RowMapping<Object> finisher = projection.finisher();
        rows.replaceAll(row -> finisher.map((Object[]) row));
        return rows;
    }

    private static void fill(List<Object> rows, int position, Child child, Query query, Descent descent) {
        List<Class<?>> classes = ChildLoad.keyClasses(child);
        Map<Object, List<Object>> found = new HashMap<>(rows.size() * 2);
        List<Object> keys = new ArrayList<>(rows.size());
        List<List<Object>> byRow = new ArrayList<>(rows.size());
        for (Object row : rows) {
            Object key = Keys.as(Keys.at((Object[]) row, child.cells()), classes);
            List<Object> own = key == null ? List.of() : found.get(Keys.normal(key));
            if (own == null && key != null) {
                own = new ArrayList<>();
                found.put(Keys.normal(key), own);
                keys.add(key);
            }
            byRow.add(own);
        }
        if (!keys.isEmpty()) {
            Query view = view(child, query, descent);
            Descent below = child.recursive() ? descent.into(child, found.keySet(), view) : Descent.START;
            new ChildLoad(child, view, below).into(found, keys);
        }
        for (int i = 0; i < rows.size(); i++) {
            ((@Nullable Object[]) rows.get(i))[position] = child.holder().hold(byRow.get(i));
        }
    }

    /** Returns the explicit view of an association if there is one, and otherwise its default view. */
    private static Query view(Child child, Query query, Descent descent) {
        Query parent = query;
        for (String wrap : child.path()) {
            parent = Objects.requireNonNull(parent.nested(wrap)).view();
        }
        Nested nested = parent.nested(child.link().name());
        Query inherited = child.recursive() ? descent.refinement() : null;
        Query view = nested != null
                ? nested.view()
                : inherited != null ? inherited : child.owner().target(child.link());
        boolean sameGateway =
                view.model().schema().gateway().equals(query.model().schema().gateway());
        return sameGateway && view.hints().isEmpty() && !query.hints().isEmpty()
                ? view.edit().hints(query.hints()).done()
                : view;
    }
}
