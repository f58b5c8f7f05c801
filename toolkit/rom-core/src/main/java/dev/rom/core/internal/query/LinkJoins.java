package dev.rom.core.internal.query;

import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Join;
import java.util.ArrayList;
import java.util.List;

/** Turns associations into joins. */
public final class LinkJoins {
    private LinkJoins() {}

    /**
     * Returns the joins that lead from one use of a relation to the target of its association.
     *
     * @param via the start of the aliases of the relations in between, or empty to leave them their own names
     */
    public static List<Joining> forward(
            Qualifier owner, Link link, Query target, Qualifier as, Join.Kind kind, String via, boolean own) {
        List<Joining> joins = new ArrayList<>();
        Qualifier from = owner;
        for (int i = 0; i < link.hops().size(); i++) {
            Link.Hop hop = link.hops().get(i);
            boolean last = i == link.hops().size() - 1;
            Query view =
                    last ? target : target.model().catalog().model(hop.to()).all();
            Qualifier to = last ? as : view.qualifier().as(via.isEmpty() ? "" : via + "_via" + i);
            Node on = Nodes.equal(Nodes.refs(to, hop.toKey()), Nodes.refs(from, hop.fromKey()));
            if (!last && kind == Join.Kind.LEFT && mayEndEarly(link, i, target)) {
                // A row in between that leads nowhere would add a row of nulls beside the owner's matches.
                List<Link.Hop> rest = link.hops().subList(i + 1, link.hops().size());
                Query rows = target.isFilterOnly() ? target : target.over(new Body.Derived(target));
                on = Nodes.and(on, LinkPaths.exists(to, link.name() + "_rest", rest, rows));
            }
            // A right join keeps the target's rows, but not the rows in between that have no owner.
            joins.add(new Joining(!last && kind == Join.Kind.RIGHT ? Join.Kind.INNER : kind, view, to, on, own));
            from = to;
        }
        return joins;
    }

    /** Tells whether a row that one hop reaches may lead to no row of the target. */
    private static boolean mayEndEarly(Link link, int hop, Query target) {
        Catalog catalog = target.model().catalog();
        return target.where() != null
                || !target.isFilterOnly()
                || target.body() != Body.Stored.DATASET
                || link.hops().stream()
                        .skip(hop + 1L)
                        .anyMatch(next ->
                                !next.toParent() || catalog.model(next.to()).hasPlugins());
    }

    /** Tells whether an association may lead to several rows for all that its keys say. */
    public static boolean mayRepeat(Link link, Catalog catalog) {
        for (Link.Hop hop : link.hops()) {
            Schema next = catalog.model(hop.to()).schema();
            if (!hop.toParent()
                    && next.uniqueKeys().stream().noneMatch(key -> hop.toKey().containsAll(key.columns()))) {
                return true;
            }
        }
        return false;
    }

    /** Returns the primary keys of the wrapped associations that may repeat a row of the query. */
    static List<Node> repeatingKeys(Query query, String path) {
        List<Node> keys = new ArrayList<>();
        for (Nested nested : query.nested()) {
            if (nested.wrapped()) {
                Qualifier as = wrapQualifier(path, nested);
                Query view = nested.view();
                if (mayRepeat(query.model().link(nested.name()), query.model().catalog())
                        && view.available().containsAll(view.primaryKey())) {
                    keys.addAll(Nodes.refs(as, view.primaryKey()));
                }
                keys.addAll(repeatingKeys(view, as.alias()));
            }
        }
        return keys;
    }

    /** Returns the query with a left join for each wrapped association, at any depth. */
    public static Query withWraps(Query query) {
        List<Joining> joins = new ArrayList<>(query.joins());
        addWraps(query, query.qualifier(), "", joins);
        return query.edit().joins(joins).done();
    }

    /** Returns what the join of a wrapped association is known as. The path is that of the wrap that it is in. */
    public static Qualifier wrapQualifier(String path, Nested nested) {
        return nested.view().qualifier().as(path + "_" + nested.name());
    }

    private static void addWraps(Query query, Qualifier owner, String path, List<Joining> joins) {
        for (Nested nested : query.nested()) {
            if (nested.wrapped()) {
                Qualifier as = wrapQualifier(path, nested);
                Query bare = nested.view()
                        .edit()
                        .select(List.of())
                        .order(List.of())
                        .nested(List.of())
                        .done();
                Link link = query.model().link(nested.name());
                joins.addAll(forward(owner, link, bare, as, Join.Kind.LEFT, as.alias(), false));
                addWraps(nested.view(), as, as.alias(), joins);
            }
        }
    }
}
