package dev.rom.core.internal.run;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.mapping.Keyed;
import dev.rom.core.internal.plan.Target;
import dev.rom.core.internal.query.Body;
import dev.rom.core.internal.query.Depth;
import dev.rom.core.internal.query.Draft;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Ordering;
import dev.rom.core.internal.query.Orders;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Rewrites;
import dev.rom.core.internal.resolve.Typed;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Join;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a query piece by piece, each piece beginning after the key of the last row of the one before. */
public final class Keyset {
    /** PostgreSQL keeps the most digits after the point. */
    private static final int LARGEST_SCALE = 16_383;

    private final Query query;
    private final List<Ordering> order;

    /** Takes a query whose order can be made total. Its own limit and offset are the caller's business. */
    public Keyset(Query query) {
        if (!Orders.isTotal(query)) {
            throw new UsageException(
                    "This view of " + query.model().describe()
                            + " has no key that tells its rows apart, or has a random order or a "
                            + "window function, so it cannot be read by key. Declare a primary key, use asSubquery(), or use page(...) or a stream.");
        }
        this.order = exact(query);
        this.query = keyed(query, order);
    }

    private static Query keyed(Query query, List<Ordering> order) {
        return query.edit()
                .uncut()
                .unordered()
                .order(order)
                .keys(order.stream().map(Ordering::node).toList())
                .done();
    }

    /** Returns the complete order. A computed fraction is a double in it, since only that is read back as it is. */
    private static List<Ordering> exact(Query query) {
        List<Ordering> order = new ArrayList<>(Orders.completed(query));
        order.replaceAll(key -> new Ordering(Rewrites.spelt(query, key.node()), key.descending(), key.nullsFirst()));
        if (order.stream().allMatch(key -> key.node() instanceof Node.Ref)
                || query.has(Query.DISTINCT)
                || !query.model().store().capabilities().contains(Capability.COMPUTE)) {
            return order;
        }
        List<Typed> types =
                Read.of(keyed(query, order), Target.STORED).plan().projection().keys();
        for (int i = 0; i < order.size(); i++) {
            Ordering key = order.get(i);
            Class<?> stored = types.get(i).type().stored().javaType();
            if (!(key.node() instanceof Node.Ref) && (stored == BigDecimal.class || stored == Double.class)) {
                Node real = new Node.Call(Builtin.CAST, List.of(key.node()), Double.class);
                order.set(i, new Ordering(real, key.descending(), key.nullsFirst()));
            }
        }
        return order;
    }

    /**
     * Reads some rows as {@link Keyed} results, and one more if there is one. It refuses to end a piece where going on
     * would lose or repeat rows.
     */
    public List<Object> after(@Nullable Object @Nullable [] key, long skipped, long rows, Object target) {
        Draft draft = query.edit().skip(skipped).take(rows + 1);
        if (key != null) {
            Node later = later(key);
            draft = query.isAggregated() ? draft.having(Nodes.and(query.having(), later)) : draft.and(later);
        }
        List<Object> read = Read.of(draft.done(), target).list();
        if (read.size() > rows && same(((Keyed) read.get((int) rows - 1)).parts(), read.get((int) rows))) {
            throw new UsageException("Two rows of this view of " + query.model().describe()
                    + " have the same key, so reading it by key would lose one. End its order with what tells"
                    + " them apart, or use page(...).");
        }
        if (key != null && !read.isEmpty() && same(key, read.get(0))) {
            throw new UsageException(
                    "The order of this view of " + query.model().describe()
                            + " has a value that is not read as the store holds it, so reading by key would repeat rows."
                            + " Round or cast it, or use page(...).");
        }
        return read;
    }

    private static boolean same(@Nullable Object[] key, Object row) {
        return Keys.normal(key).equals(Keys.normal(((Keyed) row).parts()));
    }

    /** Returns text that differs between relations and between orders. */
    public String fingerprint() {
        Depth.checked(query);
        return query.model().schema().relation()
                + order.stream()
                        .map(key -> describe(key.node()) + key.descending() + key.nullsFirst())
                        .toList();
    }

    /** Tells whether a key from outside is one that an attribute's column could have given. */
    boolean admits(@Nullable Object[] key) {
        for (int i = 0; i < key.length; i++) {
            Object value = key[i];
            if (value instanceof BigDecimal decimal && Math.abs((long) decimal.scale()) > LARGEST_SCALE) {
                return false;
            }
            if (value != null && !fits(order.get(i).node(), value)) {
                return false;
            }
        }
        return true;
    }

    private boolean fits(Node node, Object value) {
        return !(node instanceof Node.Ref ref && ref.qualifier().equals(query.qualifier()))
                || query.body() != Body.Stored.DATASET
                || query.model()
                        .schema()
                        .find(ref.name())
                        .map(field -> field.type().stored().javaType())
                        .map(type -> type.isInstance(value) || (value instanceof Number && Conversions.isNumber(type)))
                        .orElse(true);
    }

    /** Returns the number of values in a key. */
    public int width() {
        return order.size();
    }

    private static String describe(Node node) {
        if (node instanceof Node.Call call) {
            return call.operator().name()
                    + call.arguments().stream().map(Keyset::describe).toList();
        }
        return node instanceof Node.Ref ref ? ref.qualifier().alias() + "." + ref.name() : "?";
    }

    private Node later(@Nullable Object[] key) {
        List<Node> ways = new ArrayList<>();
        Node tied = null;
        for (int i = 0; i < order.size(); i++) {
            Node node = order.get(i).node();
            Object value = key[i];
            Node beyond = beyond(order.get(i), value);
            if (beyond != null) {
                ways.add(Nodes.and(tied, beyond));
            }
            tied = Nodes.and(
                    tied, value == null ? isNull(node) : Nodes.test(Builtin.EQ, node, Node.Value.stored(value)));
        }
        if (ways.isEmpty()) {
            return Nodes.FALSE;
        }
        Node later = Nodes.junction(Builtin.OR, ways);
        Ordering first = order.get(0);
        Object start = key[0];
        if (ways.size() == 1 || start == null || nullsFollow(first)) {
            return later;
        }
        // Says nothing new, but lets an index seek to the start.
        return Nodes.and(
                Nodes.test(first.descending() ? Builtin.LTE : Builtin.GTE, first.node(), Node.Value.stored(start)),
                later);
    }

    private @Nullable Node beyond(Ordering key, @Nullable Object value) {
        if (value == null) {
            return key.nullsFirst() ? Nodes.test(Builtin.NOT, isNull(key.node())) : null;
        }
        Node beyond = Nodes.test(key.descending() ? Builtin.LT : Builtin.GT, key.node(), Node.Value.stored(value));
        return nullsFollow(key) ? Nodes.test(Builtin.OR, beyond, isNull(key.node())) : beyond;
    }

    private boolean nullsFollow(Ordering key) {
        boolean required = key.node() instanceof Node.Ref ref
                && ref.qualifier().equals(query.qualifier())
                && query.body() == Body.Stored.DATASET
                && query.joins().stream().noneMatch(join -> join.kind() == Join.Kind.RIGHT)
                && query.model()
                        .schema()
                        .find(ref.name())
                        .filter(field -> !field.column().nullable())
                        .isPresent();
        return !key.nullsFirst() && !required;
    }

    private static Node isNull(Node node) {
        return Nodes.test(Builtin.IS_NULL, node);
    }
}
