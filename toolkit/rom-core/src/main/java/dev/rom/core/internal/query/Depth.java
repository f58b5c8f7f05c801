package dev.rom.core.internal.query;

import dev.rom.core.error.InvalidInputException;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Measures how deeply a query nests, without recursion, for the places that would recurse before it is planned. */
public final class Depth {
    private Depth() {}

    /** Returns the query, unless it nests more deeply than its container allows. */
    public static Query checked(Query query) {
        int limit = query.model().catalog().maxDepth();
        if (exceeds(query, limit)) {
            throw tooDeep(limit);
        }
        return query;
    }

    /** Tells whether queries, combined views and operators nest more deeply than a limit. */
    public static boolean exceeds(Query query, int limit) {
        Collection<Object> level = List.of(query);
        for (int depth = 0; depth < limit && !level.isEmpty(); depth++) {
            Set<Object> below = Collections.newSetFromMap(new IdentityHashMap<>());
            Consumer<@Nullable Object> add = part -> {
                if (part != null
                        && !(part instanceof Node.Ref || part instanceof Node.Value || part instanceof Node.Slot)) {
                    below.add(part);
                }
            };
            level.forEach(whole -> parts(whole, add));
            level = below;
        }
        return !level.isEmpty();
    }

    static InvalidInputException tooDeep(int limit) {
        return new InvalidInputException("A query nests more than " + limit
                + " levels deep. Flatten it, or raise the limit maxDepth (rom.limits.max-depth).");
    }

    private static void parts(Object whole, Consumer<@Nullable Object> add) {
        if (whole instanceof Query query) {
            clauses(query, add);
        } else if (whole instanceof Node.Call call) {
            call.arguments().forEach(add);
        } else if (whole instanceof Node.Fragment fragment) {
            fragment.arguments().forEach(add);
        } else if (whole instanceof Node.Sub sub) {
            add.accept(sub.query());
        } else if (whole instanceof Node.Over over) {
            add.accept(over.function());
            over.partition().forEach(add);
            over.order().forEach(key -> add.accept(key.node()));
        }
    }

    private static void clauses(Query query, Consumer<@Nullable Object> add) {
        if (query.body() instanceof Body.Derived derived) {
            add.accept(derived.query());
        } else if (query.body() instanceof Body.Union union) {
            add.accept(union.left());
            add.accept(union.right());
        } else if (query.body() instanceof Body.Common common) {
            add.accept(common.query());
            add.accept(common.step());
        }
        add.accept(query.where());
        add.accept(query.having());
        query.select().forEach(output -> add.accept(output.node()));
        query.group().forEach(key -> add.accept(key.node()));
        query.order().forEach(key -> add.accept(key.node()));
        query.nested().forEach(nested -> add.accept(nested.view()));
        for (Joining join : query.joins()) {
            add.accept(join.view());
            add.accept(join.on());
        }
    }
}
