package dev.rom.core.internal.run;

import dev.rom.core.internal.plan.Target;
import dev.rom.core.internal.query.Body;
import dev.rom.core.internal.query.Depth;
import dev.rom.core.internal.query.Draft;
import dev.rom.core.internal.query.Nested;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Rewrites;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Capability;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads one value about all the rows of a query. */
public final class Summaries {
    private static final Node COUNT = new Node.Call(Builtin.COUNT, List.of(), Long.class);
    private static final String VALUE = "value";

    private Summaries() {}

    /** Returns the number of rows that reading the query would give. */
    public static long count(Query query) {
        Query whole = query.edit().uncut().unordered().lock(null).done();
        // A function that ROM does not know may make one row of many, or many of one.
        boolean reshaped = whole.isCondensed()
                || whole.selects(node -> node instanceof Node.Fragment
                        || (node instanceof Node.Call call && !(call.operator() instanceof Builtin)));
        boolean nests = reshaped && query.model().store().capabilities().contains(Capability.SUBQUERY);
        // A store without subqueries can count groups only by listing them.
        Object total = whole.isCondensed() && !nests
                ? (Object) (long) Read.of(whole, Target.STORED).rows().size()
                : value(nests ? derived(whole) : whole, COUNT);
        return total == null ? 0 : Math.max(0, Math.min(query.limitValue(), (Long) total - query.offsetValue()));
    }

    /** Tells whether reading the query would give any row. */
    public static boolean exists(Query query) {
        Draft probe = query.edit()
                .unordered()
                .set(Query.ANY_ORDER)
                .take(Math.min(1, query.limitValue()))
                .nested(wraps(query))
                .select(Rewrites.probed(query, query.available().subList(0, 1)));
        return !Read.of(probe.done(), Target.STORED).rows().isEmpty();
    }

    /** Returns an aggregate of an expression over the rows that reading the query would give. */
    public static @Nullable Object aggregate(Query query, Selection argument, UnaryOperator<Node> function) {
        if (!query.isCut() && !query.isCondensed()) {
            return value(query.edit().unordered().lock(null).done(), function.apply(argument.node()));
        }
        Selection known = Depth.checked(query).outputs().stream()
                .filter(output -> output.node().equals(argument.node()))
                .findFirst()
                .orElse(null);
        Query inner = query.isCondensed()
                ? query
                : Rewrites.reselect(query, List.of(new Selection(VALUE, argument.node())))
                        .done();
        Node outer = !query.isCondensed() || known != null
                ? new Node.Ref(query.qualifier(), known != null && query.isCondensed() ? known.name() : VALUE)
                : argument.node();
        return value(derived(inner), function.apply(outer));
    }

    private static Query derived(Query query) {
        return query.over(new Body.Derived(query))
                .edit()
                .set(query.flags() & Query.EMPTY)
                .done();
    }

    private static @Nullable Object value(Query query, Node node) {
        Query single = query.edit()
                .select(List.of(new Selection(VALUE, node)))
                .nested(wraps(query))
                .done();
        List<Object> rows = Read.of(single, Target.VALUE).rows();
        return rows.isEmpty() ? null : rows.get(0);
    }

    /** Wraps stay, since a condition may use them and a has-one may repeat a row. */
    private static List<Nested> wraps(Query query) {
        return query.nested().stream().filter(Nested::wrapped).toList();
    }
}
