package dev.rom.core.internal.run;

import dev.rom.core.internal.plan.Child;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Query;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataRetrievalFailureException;

/**
 * The levels that a self-loading record has gone down, each by the keys that it asked for.
 *
 * @param refinement the explicit view of the association, which holds on every level below it
 */
record Descent(List<Set<Object>> levels, @Nullable Query refinement) {
    static final Descent START = new Descent(List.of(), null);

    /** Goes one level down. Asking for the same keys again can only mean that the rows lead back to themselves. */
    Descent into(Child child, Set<Object> keys, Query view) {
        String what = child.target().getSimpleName() + " through association '"
                + child.link().name() + "' of " + child.owner().describe();
        if (levels.contains(keys)) {
            throw new DataRetrievalFailureException(
                    "Cannot load " + what
                            + ": the data has a cycle, in which a row leads back to itself. Break the cycle, or map to a record of fixed depth.");
        }
        int limit = child.owner().catalog().maxDepth();
        if (levels.size() >= limit) {
            throw new DataRetrievalFailureException(
                    "Cannot load " + what + ": it goes more than " + limit
                            + " levels deep. Look for a cycle in the data, or raise the limit maxDepth (rom.limits.max-depth).");
        }
        return new Descent(Nodes.plus(levels, keys), view);
    }
}
