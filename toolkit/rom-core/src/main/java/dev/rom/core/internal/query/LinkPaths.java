package dev.rom.core.internal.query;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Builtin;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns associations into subqueries. */
public final class LinkPaths {
    private LinkPaths() {}

    /** Returns the subquery of some attributes of a query's rows. */
    public static Node.Sub keysOf(Query query, List<String> names) {
        Query rows = query.isCondensed() || query.body() != Body.Stored.DATASET
                ? query.over(new Body.Derived(query))
                : query;
        return new Node.Sub(Rewrites.reselect(rows, Selection.of(rows.qualifier(), names))
                .lock(null)
                .done());
    }

    /** Restricts an association's target to what is reached from the keys in a subquery. */
    public static Query follow(Link link, Node.Sub keys, Query target) {
        return follow(link, target, key -> Nodes.in(key, keys));
    }

    /** Restricts an association's target to what is reached from one stored key, without nulls. */
    public static Query follow(Link link, List<@Nullable Object> key, Query target) {
        Link.Hop first = link.hops().get(0);
        Schema next = target.model().catalog().model(first.to()).schema();
        List<Node> values = new ArrayList<>();
        for (int i = 0; i < key.size(); i++) {
            Class<?> stored = next.field(first.toKey().get(i)).type().stored().javaType();
            Object part = Conversions.key(Objects.requireNonNull(key.get(i)), stored);
            if (part == null) {
                return target.edit().and(Nodes.FALSE).set(Query.EMPTY).done();
            }
            values.add(Node.Value.stored(part));
        }
        return follow(link, target, attributes -> Nodes.equal(attributes, values));
    }

    private static Query follow(Link link, Query target, Function<List<Node>, Node> start) {
        Function<List<Node>, Node> reached = start;
        List<Link.Hop> hops = link.hops();
        for (int i = 0; i < hops.size() - 1; i++) {
            Query between = target.model().catalog().model(hops.get(i).to()).all();
            Node condition =
                    reached.apply(Nodes.refs(between.qualifier(), hops.get(i).toKey()));
            Node.Sub onward =
                    keysOf(between.edit().and(condition).done(), hops.get(i + 1).fromKey());
            reached = key -> Nodes.in(key, onward);
        }
        return target.edit()
                .and(reached.apply(
                        Nodes.refs(target.qualifier(), hops.get(hops.size() - 1).toKey())))
                .done();
    }

    /** Returns the condition that a row of the owner leads to a row of the target. */
    public static Node exists(Qualifier owner, Link link, Query target) {
        Query rows = target.isCut() && target.offset() == null && target.limitValue() > 0
                ? target.edit().uncut().done()
                : target;
        if (rows.isCut()) {
            throw new UsageException(
                    "has(...) cannot take a view of association '" + link.name() + "' with an offset or a limit of 0.");
        }
        return exists(owner, link.name(), link.hops(), rows);
    }

    /** Returns the condition that some hops of an association lead from a row of the owner to one of the target. */
    static Node exists(Qualifier owner, String name, List<Link.Hop> hops, Query target) {
        Query rows = target;
        if (rows.qualifier().equals(owner)) {
            // Under its own name the target would hide the owner.
            rows = rows.over(new Body.Derived(rows))
                    .edit()
                    .qualifier(owner.as("_" + name))
                    .done();
        }
        for (int i = hops.size() - 1; ; i--) {
            Link.Hop hop = hops.get(i);
            Query before =
                    i == 0 ? null : target.model().catalog().model(hop.from()).all();
            Qualifier from = before == null ? owner : before.qualifier().as("_" + name + "_via" + i);
            Node matched = Nodes.equal(Nodes.refs(rows.qualifier(), hop.toKey()), Nodes.refs(from, hop.fromKey()));
            Draft probe = rows.edit().and(matched).select(Rewrites.probed(rows, hop.toKey()));
            Node exists = Nodes.test(Builtin.EXISTS, new Node.Sub(probe.done()));
            if (before == null) {
                return exists;
            }
            rows = before.edit().qualifier(from).and(exists).done();
        }
    }
}
