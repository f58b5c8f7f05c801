package dev.rom.core.internal.run;

import dev.rom.core.internal.query.Header;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.PlanCache;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.internal.query.Query;
import java.util.function.Supplier;

/**
 * All that tells one insert from another, if it has no conflict clause and its view selects and combines nothing. It has
 * no values but its rows, so its whole run can be kept, which spares the commonest write the walk over its query.
 */
public record PlainInsert(Model model, Qualifier qualifier, Header header, Object target) {
    /** Tells whether an insert through a view can be plain. */
    public static boolean suits(Query view) {
        return view.select().isEmpty() && view.nested().isEmpty();
    }

    /** Finds or makes the run. */
    public Mutate run(Supplier<Mutate> make) {
        PlanCache plans = model.catalog().plans();
        Mutate run = (Mutate) plans.get(this);
        if (run == null) {
            run = make.get();
            plans.put(this, run);
        }
        return run;
    }

    @Override
    public int hashCode() {
        return 31 * header.hashCode() + target.hashCode();
    }

    /** The inputs of one form share a header. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(Object other) {
        return other instanceof PlainInsert that
                && header == that.header
                && model == that.model
                && target.equals(that.target)
                && qualifier.equals(that.qualifier);
    }
}
