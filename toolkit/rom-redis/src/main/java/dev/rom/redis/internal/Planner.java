package dev.rom.redis.internal;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.document.Reported;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Term;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the index for a condition and an order, and refuses what would read every row unasked. */
final class Planner {
    /** The cost of reading several indexes, one for each alternative of a condition. */
    static final int UNION = 450;

    private final Keyspace keyspace;
    private final List<Term> conditions;
    private final List<Sort> order;
    private final boolean mayScan;

    /** Where each part of the primary key stands among the arguments, if the condition is just that key. */
    private final List<Integer> key;

    Planner(Keyspace keyspace, @Nullable Term where, List<Sort> order, List<Object> hints) {
        this.keyspace = keyspace;
        this.conditions = where == null ? List.of() : conjuncts(where);
        this.order = order;
        this.mayScan = hints.contains(Declared.Scan.ALLOWED);
        this.key = keyspace.primary.columns().stream().map(this::argumentFor).toList();
    }

    /** Returns the id of the row, if the query asks for one by its key. Most do, and need no planning. */
    @Nullable
    String id(@Nullable Object[] arguments) {
        if (conditions.size() != key.size() || key.contains(-1)) {
            return null;
        }
        String id = null;
        for (int i = 0; i < key.size(); i++) {
            String part = keyspace.value(keyspace.primary.columns().get(i), arguments[key.get(i)]);
            id = id == null ? part : id + " " + part;
        }
        return id;
    }

    Access plan(@Nullable Object[] arguments) {
        Access best = best(conditions, order, arguments);
        if (best.cost() >= Access.SCAN && !mayScan) {
            Set<Integer> read = new TreeSet<>();
            conditions.forEach(condition -> keyspace.shape.collect(condition, read));
            String what = best.exact()
                    ? "order by " + Reported.describe(order.get(0).term())
                    : "condition on " + String.join(", ", keyspace.names(List.copyOf(read)));
            throw new UnsupportedCapabilityException("No index of " + keyspace.shape + " serves the " + what
                    + ", and Redis lacks the capability UNINDEXED_QUERY. Declare the attribute indexed(), add a condition that an index serves,"
                    + " or say scan() on a RedisRelation to read every row."
                    + Suggestions.list(
                            "Indexes",
                            keyspace.indexes.stream()
                                    .map(index ->
                                            keyspace.names(index.identity()).toString())
                                    .toList()));
        }
        return best;
    }

    private Access best(List<Term> all, List<Sort> keys, @Nullable Object[] arguments) {
        Access best = new IndexUse(keyspace, keyspace.primary, all, arguments).access(keys);
        for (int i = 0; i < keyspace.secondary.size() && best.cost() > 1; i++) {
            Access other = new IndexUse(keyspace, keyspace.secondary.get(i), all, arguments).access(keys);
            best = other.cost() < best.cost() ? other : best;
        }
        for (int i = 0; i < all.size() && best.cost() > UNION; i++) {
            List<Term> alternatives = parts(all.get(i), Builtin.OR);
            if (alternatives.size() > 1) {
                List<Access> each = alternatives.stream()
                        .map(branch -> best(conjuncts(branch), List.of(), arguments))
                        .toList();
                if (each.stream().allMatch(access -> access.cost() <= UNION)) {
                    best = new Access(
                            each.stream()
                                    .flatMap(access -> access.spans().stream())
                                    .toList(),
                            false,
                            0,
                            UNION);
                }
            }
        }
        return best;
    }

    private int argumentFor(int position) {
        for (Term condition : conditions) {
            if (condition instanceof Term.Call call
                    && call.operator() == Builtin.EQ
                    && keyspace.shape.position(call.arguments().get(0)) == position
                    && call.arguments().get(1) instanceof Term.Parameter parameter) {
                return parameter.index();
            }
        }
        return -1;
    }

    private static List<Term> conjuncts(Term term) {
        return parts(term, Builtin.AND);
    }

    /** Returns what an {@code and} or an {@code or} joins, also where it is the negation of the other. */
    private static List<Term> parts(Term term, Builtin junction) {
        Stream<Term> parts = null;
        if (term instanceof Term.Call call && call.operator() == junction) {
            parts = call.arguments().stream();
        } else if (term instanceof Term.Call not
                && not.operator() == Builtin.NOT
                && not.arguments().get(0) instanceof Term.Call call) {
            if (call.operator() == Builtin.NOT) {
                parts = call.arguments().stream();
            } else if (call.operator() == (junction == Builtin.AND ? Builtin.OR : Builtin.AND)) {
                parts = call.arguments().stream().map(part -> new Term.Call(Builtin.NOT, List.of(part), not.type()));
            }
        }
        return parts == null
                ? List.of(term)
                : parts.flatMap(part -> parts(part, junction).stream()).toList();
    }
}
