package dev.rom.core.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Splits a query into its shape and its values, in one walk. On every call it only collects them. When the shape is
 * new, the same walk also copies the query into a template, with slots for the values and with the plugins' scopes
 * in place, so that the two can never disagree on where a value goes.
 */
public final class Shaper {
    /** Larger shapes are planned on each call: they seldom recur, and would make the cache's bound meaningless. */
    private static final int LARGEST_CACHED = 2_000;

    private enum Mark {
        NONE,
        SAME_AS_OUTPUT,
        VALUE,
        LIST,
        FRAGMENT,
        SUBQUERY,
        OVER,
        INCOMING,
        DERIVED,
        UNION,
        COMMON,
        NATIVE
    }

    private final boolean copying;
    private final int maxDepth;
    private Object[] tokens = new Object[24];
    private @Nullable Object[] values = new Object[4];
    private int size;
    private int count;
    private int hash;
    private int depth;
    private @Nullable Query enclosing;

    /** Begins the shape of what reads or writes for a target, which is any value that tells results apart. */
    public Shaper(Catalog catalog, Object target, boolean copying) {
        this.copying = copying;
        this.maxDepth = catalog.maxDepth();
        token(target);
    }

    /** Returns the key of the plan. */
    public Object shape() {
        return new Shape(tokens, size, hash);
    }

    /** Tells whether the plan is worth keeping. */
    public boolean isCacheable() {
        return size <= LARGEST_CACHED;
    }

    /** Returns the values by slot. The array may be longer than their number. */
    public @Nullable Object[] values() {
        return values;
    }

    /** Walks a write. */
    public Mutation mutation(Mutation write) {
        token(write.kind());
        token(write.names());
        token(write.conflictKey());
        token(write.atMostOne());
        Query target = query(write.target());
        enclosing = write.target();
        List<Selection> assigned = selections(write.values(), List.of(), List.of());
        Query source = write.source() == null ? null : query(write.source());
        return copying
                ? new Mutation(
                        write.kind(), target, write.names(), assigned, write.conflictKey(), source, write.atMostOne())
                : write;
    }

    /** Walks a query. */
    public Query query(Query given) {
        Query outer = enclosing;
        enclosing = given;
        Query walked = clauses(given);
        enclosing = outer;
        return walked;
    }

    private Query clauses(Query given) {
        enter();
        Query joined = given.wraps() ? LinkJoins.withWraps(given) : given;
        Query query = joined.group().isEmpty() ? joined : Rewrites.grouped(joined);
        Model model = query.model();
        token(model);
        token(query.qualifier());
        token(query.flags() & ~(Query.EMPTY | Query.EVERY_ROW));
        if (query.body() instanceof Body.Native text) {
            model.admitNative(query, text.query().describe());
        }
        Body body = body(query.body());
        Node scope = optional(body instanceof Body.Stored ? model.scope(query) : null);
        Node where = optional(query.where());
        List<Selection> select = selections(query.select(), List.of(), List.of());
        List<Ordering> order = orderings(query.order(), query.select(), select);
        Node limit = optional(query.limit());
        Query template = copying
                ? query.edit()
                        .body(body)
                        .scope(scope)
                        .where(where)
                        .select(select)
                        .order(order)
                        .limit(limit)
                        .done()
                : query;
        boolean more = query.offset() != null
                || query.having() != null
                || query.lock() != null
                || query.joins().size()
                                + query.group().size()
                                + query.nested().size()
                                + query.keys().size()
                                + query.hints().size()
                        > 0;
        token(more);
        depth--;
        return more ? rarerClauses(query, template) : template;
    }

    private Query rarerClauses(Query query, Query template) {
        enter();
        token(Objects.requireNonNullElse(query.lock(), Mark.NONE));
        token(query.hints());
        Node offset = optional(query.offset());
        Node having = optional(query.having());
        List<Selection> group = selections(query.group(), query.select(), template.select());
        List<Selection> shared = query.select().isEmpty() ? query.group() : query.select();
        List<Node> keys =
                list(query.keys(), key -> reusing(key, shared, query.select().isEmpty() ? group : template.select()));
        List<Joining> joins = list(query.joins(), join -> {
            token(join.kind());
            token(join.as());
            token(join.own());
            return new Joining(join.kind(), query(join.view()), join.as(), node(join.on()), join.own());
        });
        nested(query);
        depth--;
        return copying
                ? template.edit()
                        .offset(offset)
                        .having(having)
                        .group(group)
                        .keys(keys)
                        .joins(joins)
                        .done()
                : query;
    }

    /** A combined view runs under a plan of its own, so only its name counts; a wrapped one's projection does too. */
    private void nested(Query query) {
        token(query.nested().size());
        for (Nested nested : query.nested()) {
            token(nested.name());
            token(nested.wrapped());
            if (nested.wrapped()) {
                token(nested.view().select());
                nested(nested.view());
            }
        }
    }

    private Body body(Body body) {
        if (body instanceof Body.Derived derived) {
            token(Mark.DERIVED);
            return new Body.Derived(query(derived.query()));
        } else if (body instanceof Body.Union union) {
            token(Mark.UNION);
            token(union.all());
            return new Body.Union(query(union.left()), query(union.right()), union.all());
        } else if (body instanceof Body.Common common) {
            token(Mark.COMMON);
            token(common.name());
            token(common.all());
            token(common.step() == null);
            return new Body.Common(
                    common.name(),
                    query(common.query()),
                    common.step() == null ? null : query(common.step()),
                    common.all());
        } else if (body instanceof Body.Native text) {
            token(Mark.NATIVE);
            token(text.query());
            return new Body.Native(node(text.text()), text.query());
        }
        token(body);
        return body;
    }

    private @Nullable Node optional(@Nullable Node node) {
        if (node == null) {
            token(Mark.NONE);
            return null;
        }
        return node(node);
    }

    private Node node(Node node) {
        if (node instanceof Node.Ref) {
            token(node);
            return node;
        }
        if (node instanceof Node.Value value) {
            return value(value);
        }
        enter();
        Node result = node instanceof Node.Call call ? call(call) : rarerNode(node);
        depth--;
        return result;
    }

    private Node value(Node.Value value) {
        token(value.typing());
        if (value.list() || value.typing() == Node.Typing.OWN) {
            token(value.list() ? Mark.LIST : Mark.VALUE);
            token(value.type());
        }
        if (count == values.length) {
            values = Arrays.copyOf(values, count * 2);
        }
        values[count++] = value.value();
        return copying ? new Node.Slot(count - 1, value.typing(), value.type(), value.list()) : value;
    }

    private Node call(Node.Call call) {
        token(call.operator());
        token(Objects.requireNonNullElse(call.type(), Mark.NONE));
        List<Node> arguments = nodes(call.arguments());
        return copying ? new Node.Call(call.operator(), arguments, call.type()) : call;
    }

    private Node rarerNode(Node node) {
        if (node instanceof Node.Fragment fragment) {
            token(Mark.FRAGMENT);
            Query query = Objects.requireNonNull(enclosing);
            query.model().admitFragment(query, fragment.text());
            token(fragment.text());
            token(fragment.type());
            return new Node.Fragment(fragment.text(), nodes(fragment.arguments()), fragment.type());
        } else if (node instanceof Node.Sub sub) {
            token(Mark.SUBQUERY);
            return new Node.Sub(query(sub.query()));
        } else if (node instanceof Node.Over over) {
            token(Mark.OVER);
            token(Objects.requireNonNullElse(over.frame(), Mark.NONE));
            return new Node.Over(
                    node(over.function()),
                    nodes(over.partition()),
                    orderings(over.order(), List.of(), List.of()),
                    over.frame());
        }
        token(Mark.INCOMING);
        token(node);
        return node;
    }

    /** An expression that repeats an output shares its slots, which is how the planner knows it for the same. */
    private Node reusing(Node node, List<Selection> outputs, List<Selection> templates) {
        if (!(node instanceof Node.Ref)) {
            for (int i = 0; i < outputs.size(); i++) {
                if (outputs.get(i).node().equals(node)) {
                    token(Mark.SAME_AS_OUTPUT);
                    token(i);
                    return templates.get(i).node();
                }
            }
        }
        return node(node);
    }

    private List<Node> nodes(List<Node> nodes) {
        if (copying) {
            return list(nodes, this::node);
        }
        token(nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            node(nodes.get(i));
        }
        return nodes;
    }

    private List<Selection> selections(List<Selection> selections, List<Selection> outputs, List<Selection> templates) {
        return list(selections, selection -> {
            token(selection.name());
            Node node = reusing(selection.node(), outputs, templates);
            return copying ? new Selection(selection.name(), node) : selection;
        });
    }

    private List<Ordering> orderings(List<Ordering> order, List<Selection> outputs, List<Selection> templates) {
        return list(order, ordering -> {
            token((ordering.descending() ? 2 : 0) + (ordering.nullsFirst() ? 1 : 0));
            Node node = reusing(ordering.node(), outputs, templates);
            return copying ? new Ordering(node, ordering.descending(), ordering.nullsFirst()) : ordering;
        });
    }

    private <T> List<T> list(List<T> items, UnaryOperator<T> walk) {
        token(items.size());
        List<T> walked = copying ? new ArrayList<>(items.size()) : items;
        for (int i = 0; i < items.size(); i++) {
            T item = walk.apply(items.get(i));
            if (copying) {
                walked.add(item);
            }
        }
        return walked;
    }

    private void token(Object token) {
        if (size == tokens.length) {
            tokens = Arrays.copyOf(tokens, size * 2);
        }
        tokens[size++] = token;
        hash = 31 * hash + token.hashCode();
    }

    private void enter() {
        if (++depth > maxDepth) {
            throw Depth.tooDeep(maxDepth);
        }
    }
}
