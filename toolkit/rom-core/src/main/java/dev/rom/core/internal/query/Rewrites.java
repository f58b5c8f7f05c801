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
        Function<Node, @Nullable Node> aggregate = part -> keys.contains(part)
                ? least(part)
                : part instanceof Node.Over
                                || (part instanceof Node.Call call
                                        && call.operator().aggregates())
                        ? part
                        : null;
        Node having = query.having();
        return clauses(
                        query,
                        node -> keys.contains(node) && outputs.contains(node) ? node : replace(node, aggregate, 0))
                .having(having == null ? null : replace(having, aggregate, 0))
                .done();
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
                .order(query.order().stream()
                        .map(key -> new Ordering(change.apply(key.node()), key.descending(), key.nullsFirst()))
                        .toList())
                .keys(query.keys().stream().map(change).toList());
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
