package dev.rom.core.internal.run;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.mapping.Keyed;
import dev.rom.core.internal.plan.Child;
import dev.rom.core.internal.plan.ReadPlan;
import dev.rom.core.internal.plan.Target;
import dev.rom.core.internal.query.Catalog;
import dev.rom.core.internal.query.Draft;
import dev.rom.core.internal.query.Joining;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Rewrites;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.ValueType;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Reads the rows of one association for a list of parents' keys. */
final class ChildLoad {
    private final Child child;
    private final Query view;
    private final Descent descent;
    private final List<Link.Hop> hops;
    private final Catalog catalog;

    ChildLoad(Child child, Query view, Descent descent) {
        this.child = child;
        this.view = ReadPlan.narrowed(view, child.target());
        this.descent = descent;
        this.hops = child.link().hops();
        this.catalog = child.owner().catalog();
    }

    /** Returns the stored classes of the keys that {@link #into} takes. */
    static List<Class<?>> keyClasses(Child child) {
        Link.Hop first = child.link().hops().get(0);
        return child.anchored()
                ? Keys.classes(child.owner().schema(), child.owner().all().primaryKey())
                : Keys.classes(child.owner().catalog().model(first.to()).schema(), first.toKey());
    }

    /** Adds each row to the list of its parent, which is found by the {@link Keys#normal} form of its key. */
    void into(Map<Object, List<Object>> parents, List<Object> keys) {
        boolean joined = hops.size() == 1 || canJoin();
        boolean cutByStore =
                joined && view.isCut() && view.model().store().capabilities().contains(Capability.LIMIT_PER_KEY);
        Draft draft = cutByStore ? view.edit().set(Query.PER_KEY) : view.edit().uncut();
        if (hops.size() > 1 || !hops.get(0).toParent()) {
            draft.set(joined ? Query.TOTAL_ORDER | Query.RANKABLE : Query.TOTAL_ORDER);
        }
        if (joined) {
            Siblings.distribute(read(keyed(draft), keys, child.target(), true), parents, keyClasses(child));
        } else {
            hopByHop(draft, parents, keys);
        }
        if (view.isCut() && !cutByStore) {
            parents.values().forEach(this::cut);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean canJoin() {
        Store store = view.model().store();
        return store.capabilities().contains(Capability.JOIN)
                && hops.stream().allMatch(hop -> catalog.model(hop.to()).store() == store);
    }

    /** Joins back from the target towards the parent, and reads the key that is reached beside each row. */
    private Query keyed(Draft draft) {
        List<Joining> joins = view.joins();
        Qualifier reached = view.qualifier();
        List<String> key = hops.get(0).toKey();
        for (int i = hops.size() - 1; i >= (child.anchored() ? 0 : 1); i--) {
            Link.Hop hop = hops.get(i);
            Query before = catalog.model(hop.from()).all();
            if (i == 0) {
                // The parents have been read already, under whatever scopes the caller wanted.
                before = before.edit().lifted(List.of(Object.class)).done();
                key = before.primaryKey();
            }
            Qualifier as = before.qualifier().as(i == 0 ? "_parent" : "_via" + i);
            Node on = Nodes.equal(Nodes.refs(as, hop.fromKey()), Nodes.refs(reached, hop.toKey()));
            joins = Nodes.plus(joins, new Joining(Join.Kind.INNER, before, as, on, false));
            reached = as;
        }
        List<Node> keys = Nodes.refs(reached, key);
        if (view.isAggregated()) {
            List<Selection> group = new ArrayList<>(view.group());
            group.addAll(Selection.of(reached, key));
            draft.select(view.outputs()).group(group);
        }
        return Rewrites.partitioned(draft.joins(joins).keys(keys).done(), keys).done();
    }

    /** Where no join can, follows the keys through each relation in between with a request of its own. */
    private void hopByHop(Draft draft, Map<Object, List<Object>> parents, List<Object> parentKeys) {
        if (view.isCondensed()) {
            throw new UnsupportedCapabilityException(
                    "Association '" + child.link().name() + "' of "
                            + child.owner().describe()
                            + " cannot be read in one statement, so its rows cannot be grouped or made distinct for each parent.");
        }
        Map<Object, List<List<Object>>> waiting = new HashMap<>();
        for (Map.Entry<Object, List<Object>> parent : parents.entrySet()) {
            waiting.put(parent.getKey(), List.of(parent.getValue()));
        }
        List<Object> keys = parentKeys;
        for (int i = 1; i < hops.size() && !keys.isEmpty(); i++) {
            Link.Hop hop = hops.get(i);
            Query between = catalog.model(hop.from()).all();
            List<Class<?>> classes = Keys.classes(catalog.model(hop.to()).schema(), hop.toKey());
            Query pairs = between.edit()
                    .select(Selection.of(between.qualifier(), hop.fromKey()))
                    .keys(Nodes.refs(between.qualifier(), hops.get(i - 1).toKey()))
                    .done();
            Map<Object, List<List<Object>>> next = new HashMap<>();
            List<Object> nextKeys = new ArrayList<>();
            for (Object row : read(pairs, keys, Target.STORED, false)) {
                Object onward = Keys.as(((Keyed) row).value(), classes);
                if (onward != null) {
                    next.computeIfAbsent(Keys.normal(onward), unseen -> {
                                nextKeys.add(onward);
                                return new ArrayList<>();
                            })
                            .addAll(waitingFor(waiting, row));
                }
            }
            waiting = next;
            keys = nextKeys;
        }
        Query target = draft.keys(
                        Nodes.refs(view.qualifier(), hops.get(hops.size() - 1).toKey()))
                .done();
        // One request, since the order must hold across all keys.
        for (Object row : keys.isEmpty() ? List.of() : finish(request(target, keys, child.target()))) {
            waitingFor(waiting, row).forEach(siblings -> siblings.add(((Keyed) row).value()));
        }
    }

    private static List<List<Object>> waitingFor(Map<Object, List<List<Object>>> waiting, Object row) {
        return waiting.getOrDefault(Keys.normal(Objects.requireNonNull(((Keyed) row).key())), List.of());
    }

    /** Reads in chunks of keys, and loads the next level once for all chunks. */
    private List<Object> read(Query query, List<Object> keys, Object target, boolean finished) {
        int most = query.model().store().maxKeys(query.keys().size());
        Read read = request(query, keys.subList(0, Math.min(most, keys.size())), target);
        List<Object> rows = read.rows();
        for (int from = most; from < keys.size(); from += most) {
            rows.addAll(request(query, keys.subList(from, Math.min(from + most, keys.size())), target)
                    .rows());
        }
        return finished ? finish(read, rows) : rows;
    }

    private List<Object> finish(Read read) {
        return finish(read, read.rows());
    }

    private List<Object> finish(Read read, List<Object> rows) {
        return read.hasChildren() ? Combiner.finish(rows, read.plan().projection(), read.query(), descent) : rows;
    }

    private Read request(Query query, List<Object> keys, Object target) {
        BiFunction<Query, List<Object>, Query> loader = child.owner().loader(child.link());
        if (loader == null) {
            return Read.of(
                    query.edit()
                            .and(Nodes.in(query.keys(), Node.Value.list(keys, Node.Typing.STORED)))
                            .done(),
                    target);
        }
        List<ValueType> types = hops.get(0).toKey().stream()
                .map(name -> query.model().schema().field(name).type())
                .toList();
        Query loaded = loader.apply(
                query, keys.stream().map(key -> javaKey(key, types)).toList());
        return Read.of(
                loaded.edit()
                        .keys(Nodes.refs(loaded.qualifier(), hops.get(0).toKey()))
                        .done(),
                target);
    }

    private static Object javaKey(Object key, List<ValueType> types) {
        return key instanceof Object[] parts
                ? IntStream.range(0, parts.length)
                        .mapToObj(i -> types.get(i).fromStored(parts[i]))
                        .toList()
                : Objects.requireNonNull(types.get(0).fromStored(key));
    }

    private void cut(List<Object> siblings) {
        siblings.subList(0, (int) Math.min(view.offsetValue(), siblings.size())).clear();
        siblings.subList((int) Math.min(view.limitValue(), siblings.size()), siblings.size())
                .clear();
    }
}
