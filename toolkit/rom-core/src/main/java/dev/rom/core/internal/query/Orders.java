package dev.rom.core.internal.query;

import dev.rom.core.error.UsageException;
import dev.rom.core.spi.Operator;
import java.util.ArrayList;
import java.util.List;

/** Completes orders, so that limits and pages are the same on every run. */
public final class Orders {
    private Orders() {}

    /** Returns the order that the query runs with. */
    public static List<Ordering> effective(Query query) {
        boolean complete =
                query.has(Query.TOTAL_ORDER | Query.REVERSED) || (query.isCut() && !query.has(Query.ANY_ORDER));
        List<Ordering> order = complete ? completed(query) : stated(query);
        if (order.isEmpty() && query.has(Query.REVERSED) && !query.isAggregated()) {
            throw new UsageException("This view of " + query.model().describe()
                    + " has neither an order nor a primary key, so it cannot be reversed. Add order(...).");
        }
        return order;
    }

    /** Returns the query's order, followed by whatever tells its rows apart. */
    public static List<Ordering> completed(Query query) {
        List<Ordering> order = new ArrayList<>(stated(query));
        List<Node> tieBreakers = tieBreakers(query);
        if (query.isCondensed()) {
            // Its tie-breakers may be expressions, and comparing those recurses.
            Depth.checked(query);
        }
        for (Node node : tieBreakers) {
            if (order.stream().noneMatch(known -> known.node().equals(node))) {
                order.add(new Ordering(node, false, false));
            }
        }
        return query.has(Query.REVERSED)
                ? order.stream().map(Ordering::reversed).toList()
                : order;
    }

    /** Returns the query with its completed order turned round. */
    public static Query reversed(Query query) {
        Draft draft = query.edit().set(Query.TOTAL_ORDER);
        return (query.has(Query.REVERSED) ? draft.clear(Query.REVERSED) : draft.set(Query.REVERSED)).done();
    }

    /** Tells whether {@link #completed} leaves no two rows tied, and a condition on it changes no row's values. */
    public static boolean isTotal(Query query) {
        if (query.selects(Node.Over.class::isInstance)
                || query.order().stream()
                        .anyMatch(key -> Nodes.contains(Rewrites.spelt(query, key.node()), Orders::isNoKey))
                || (query.body() instanceof Body.Native text && text.query().isOpaque())) {
            return false;
        }
        if (query.isCondensed()) {
            return query.has(Query.DISTINCT) || !query.group().isEmpty();
        }
        return !identity(query).isEmpty()
                && query.joins().stream()
                        .allMatch(join -> !join.own()
                                || !identity(join.view(), join.view().outputNames())
                                        .isEmpty());
    }

    /** A window sees other rows once a condition is added, and a function of nothing is random or the time. */
    private static boolean isNoKey(Node node) {
        return node instanceof Node.Over
                || (node instanceof Node.Call call
                        && call.operator() instanceof Operator.Named named
                        && !named.aggregates()
                        && call.arguments().isEmpty());
    }

    /** Returns the view's own order, or else that of its native query. */
    private static List<Ordering> stated(Query query) {
        if (!(query.body() instanceof Body.Native text) || !query.order().isEmpty() || query.isCondensed()) {
            return query.order();
        }
        return text.query().order().stream()
                .map(key -> new Ordering(
                        new Node.Ref(
                                query.qualifier(),
                                query.nameOf(text.query().columns().get(key.column()))),
                        key.descending(),
                        key.nullsFirst()))
                .toList();
    }

    private static List<Node> tieBreakers(Query query) {
        if (query.body() instanceof Body.Native text && text.query().isOpaque()) {
            return List.of();
        }
        if (query.has(Query.DISTINCT)) {
            return query.outputs().stream().map(Selection::node).toList();
        }
        if (query.isAggregated()) {
            return query.group().stream().map(Selection::node).toList();
        }
        List<String> own = identity(query);
        boolean keyVisible = query.available().containsAll(query.primaryKey());
        List<Node> nodes = Nodes.refs(query.qualifier(), own.isEmpty() && keyVisible ? query.primaryKey() : own);
        for (Joining join : query.joins()) {
            if (join.own()) {
                nodes.addAll(
                        Nodes.refs(join.as(), identity(join.view(), join.view().outputNames())));
            }
        }
        nodes.addAll(LinkJoins.repeatingKeys(query, ""));
        return nodes;
    }

    /** Returns the attributes that tell the rows of a query's body apart, or none. */
    private static List<String> identity(Query query) {
        Body body = query.body();
        if (body instanceof Body.Derived derived) {
            return identity(derived.query(), query.available());
        } else if (body instanceof Body.Common common && common.step() == null) {
            return identity(common.query(), query.available());
        }
        boolean keyVisible = !query.primaryKey().isEmpty() && query.available().containsAll(query.primaryKey());
        if ((body instanceof Body.Union union && union.all()) || (body instanceof Body.Common common && common.all())) {
            return List.of();
        } else if (body instanceof Body.Union || body instanceof Body.Common) {
            return keyVisible && holdsOwnRows(body, query) ? query.primaryKey() : query.available();
        }
        return keyVisible ? query.primaryKey() : List.of();
    }

    /** Tells whether a body's rows are rows of a query's relation as they are stored, so that its key holds. */
    private static boolean holdsOwnRows(Body body, Query query) {
        List<Query> parts = List.of();
        if (body instanceof Body.Union union) {
            parts = List.of(union.left(), union.right());
        } else if (body instanceof Body.Common common) {
            parts = common.step() == null ? List.of(common.query()) : List.of(common.query(), common.step());
        } else if (body instanceof Body.Derived derived) {
            parts = List.of(derived.query());
        }
        return !(body instanceof Body.Native)
                && parts.stream()
                        .allMatch(part ->
                                part.qualifier().type() == query.qualifier().type()
                                        && part.outputs().equals(Selection.of(part.qualifier(), query.available()))
                                        && holdsOwnRows(part.body(), part));
    }

    /** Returns those of a query's outputs that tell its result's rows apart, or none. */
    private static List<String> identity(Query query, List<String> outputs) {
        if (query.isCondensed()) {
            List<String> groups = query.group().stream().map(Selection::name).toList();
            return !groups.isEmpty() && outputs.containsAll(groups)
                    ? groups
                    : query.has(Query.DISTINCT) ? outputs : List.of();
        }
        List<String> own = identity(query);
        return query.joins().isEmpty() && outputs.containsAll(own) ? own : List.of();
    }
}
