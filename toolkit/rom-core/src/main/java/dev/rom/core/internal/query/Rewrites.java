package dev.rom.core.internal.query;

import dev.rom.core.spi.Builtin;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Restates a query's expressions, so that they keep their meaning where the query is put to another use. */
public final class Rewrites {
    /** Deeper expressions are left as they are, which keeps the stack small. */
    private static final int DEEPEST = 100;

    private Rewrites() {}

    /** Returns an expression with the name of each computed output of a query replaced by what it stands for. */
    public static Node spelt(Query query, Node node) {
        if (query.select().isEmpty() && query.group().isEmpty()) {
            return node;
        }
        return replace(node, part -> part instanceof Node.Ref ref ? named(query, ref) : null, 0);
    }

    /** Returns the query with other outputs. What names one of the present outputs goes on meaning it. */
    public static Draft reselect(Query query, List<Selection> outputs) {
        return query.select().isEmpty() && query.group().isEmpty()
                ? query.edit().select(outputs)
                : clauses(query.edit().select(outputs).done(), node -> spelt(query, node))
                        .group(selections(query.group(), node -> spelt(query, node)));
    }

    /** Returns what to select if it matters only whether a query has a row: some attributes, where it can give them. */
    public static List<Selection> probed(Query query, List<String> attributes) {
        if (!query.isCondensed()) {
            return Selection.of(query.qualifier(), attributes);
        }
        // Such a query makes one group of all rows, in which no attribute has a single value.
        return query.having() != null
                        && query.group().isEmpty()
                        && query.select().isEmpty()
                ? List.of(new Selection("count", new Node.Call(Builtin.COUNT, List.of(), Long.class)))
                : query.select();
    }

    /** Returns the query with each window split by some keys as well. */
    public static Draft partitioned(Query query, List<Node> keys) {
        Function<Node, @Nullable Node> split = part -> part instanceof Node.Over over
                ? new Node.Over(
                        over.function(),
                        Stream.concat(keys.stream(), over.partition().stream()).toList(),
                        over.order(),
                        over.frame())
                : null;
        return query.select().isEmpty() && query.order().isEmpty()
                ? query.edit()
                : clauses(query, node -> replace(node, split, 0));
    }

    /**
     * Returns a grouped query in which a computed key is an aggregate wherever it is not a whole output. A database
     * cannot tell that two expressions with placeholders are one, and all rows of a group have the least value.
     */
    static Query grouped(Query given) {
        if (given.group().stream().allMatch(key -> key.node() instanceof Node.Ref ref && named(given, ref) == null)) {
            return given;
        }
        Query query = reselect(Depth.checked(given), given.outputs()).done();
        List<Node> keys = query.group().stream()
                .map(Selection::node)
                .filter(key -> !(key instanceof Node.Ref))
                .toList();
        List<Node> outputs = query.outputs().stream().map(Selection::node).toList();
        Node having = query.having();
        return clauses(query, node -> keys.contains(node) && outputs.contains(node) ? node : ofGroup(node, keys))
                .having(having == null ? null : ofGroup(having, keys))
                .done();
    }

    private static Node ofGroup(Node node, List<Node> keys) {
        return replace(
                node,
                part -> {
                    if (keys.contains(part)) {
                        return least(part);
                    } else if (part instanceof Node.Over over) {
                        return overGroups(over, key -> ofGroup(key, keys));
                    }
                    return part instanceof Node.Call call && call.operator().aggregates() ? part : null;
                },
                0);
    }

    /** A window runs over the groups, so its function is no aggregate of one group. */
    private static Node overGroups(Node.Over over, UnaryOperator<Node> change) {
        Node function = over.function() instanceof Node.Call call
                ? new Node.Call(
                        call.operator(), call.arguments().stream().map(change).toList(), call.type())
                : change.apply(over.function());
        return new Node.Over(
                function,
                over.partition().stream().map(change).toList(),
                orderings(over.order(), change),
                over.frame());
    }

    /** PostgreSQL has no least boolean. */
    private static Node least(Node key) {
        if (!(key instanceof Node.Call call && call.type() == Boolean.class)) {
            return new Node.Call(Builtin.MIN, List.of(key), null);
        }
        Node number = new Node.Call(
                Builtin.CASE,
                List.of(key, whole(1), Nodes.test(Builtin.NOT, key), whole(0), whole(null)),
                Integer.class);
        return Nodes.test(Builtin.EQ, new Node.Call(Builtin.MIN, List.of(number), null), whole(1));
    }

    private static Node whole(@Nullable Integer value) {
        return new Node.Value(value, Node.Typing.OWN, Integer.class, false);
    }

    private static @Nullable Node named(Query query, Node.Ref ref) {
        for (Selection output : query.select().isEmpty() ? query.group() : query.select()) {
            if (output.name().equals(ref.name())
                    && !output.node().equals(ref)
                    && ref.qualifier().equals(query.qualifier())
                    && !query.available().contains(ref.name())) {
                return output.node();
            }
        }
        return null;
    }

    private static Draft clauses(Query query, UnaryOperator<Node> change) {
        Node having = query.having();
        return query.edit()
                .select(selections(query.select(), change))
                .having(having == null ? null : change.apply(having))
                .order(orderings(query.order(), change))
                .keys(query.keys().stream().map(change).toList());
    }

    private static List<Ordering> orderings(List<Ordering> order, UnaryOperator<Node> change) {
        return order.stream()
                .map(key -> new Ordering(change.apply(key.node()), key.descending(), key.nullsFirst()))
                .toList();
    }

    private static List<Selection> selections(List<Selection> selections, UnaryOperator<Node> change) {
        return selections.stream()
                .map(output -> new Selection(output.name(), change.apply(output.node())))
                .toList();
    }

    /** Replaces each outermost part for which a function has a result. Subqueries and windows are not entered. */
    private static Node replace(Node node, Function<Node, @Nullable Node> change, int depth) {
        Node changed = depth > DEEPEST ? node : change.apply(node);
        if (changed != null) {
            return changed;
        }
        UnaryOperator<Node> inner = part -> replace(part, change, depth + 1);
        if (node instanceof Node.Call call) {
            return new Node.Call(
                    call.operator(), call.arguments().stream().map(inner).toList(), call.type());
        } else if (node instanceof Node.Fragment text) {
            return new Node.Fragment(
                    text.text(), text.arguments().stream().map(inner).toList(), text.type());
        }
        return node;
    }
}
