package dev.rom.redis.internal;

import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one index can do for a query: fix its leading values, bound the next, and give rows in order. */
final class IndexUse {
    /** Past this many combinations of values, further attributes are left to the filter. */
    private static final int MOST_PREFIXES = 10_000;

    private final Keyspace keyspace;
    private final Index index;
    private final List<Term> open;
    private final Set<Integer> constant = new HashSet<>();
    private List<String> prefixes = List.of("");
    private Ranges next = Ranges.ALL;
    private int fixed;

    /** Takes the conditions that must all hold. */
    IndexUse(Keyspace keyspace, Index index, List<Term> conditions, @Nullable Object[] arguments) {
        this.keyspace = keyspace;
        this.index = index;
        this.open = new ArrayList<>(conditions);
        fixTuples(arguments);
        while (fixed < index.columns().size()) {
            int position = index.columns().get(fixed);
            Bounds bounds = new Bounds(keyspace, position, arguments);
            List<Term> undecided = new ArrayList<>();
            Ranges ranges = Ranges.ALL;
            for (Term condition : open) {
                Ranges own = bounds.where(condition, true);
                ranges = ranges.and(own);
                if (!own.exact()) {
                    undecided.add(condition);
                }
            }
            if (prefixes.size() > 1
                    && (long) prefixes.size() * ranges.parts().size() > Math.max(MOST_PREFIXES, prefixes.size())) {
                break;
            }
            open.clear();
            open.addAll(undecided);
            if (!ranges.arePoints()) {
                next = ranges;
                break;
            }
            fix(position, ranges.parts());
        }
    }

    Access access(List<Sort> order) {
        int first = 0;
        while (first < order.size()
                && constant.contains(keyspace.shape.position(order.get(first).term()))) {
            first++;
        }
        List<Sort> keys = order.subList(first, order.size());
        int served = prefixes.size() > 1 ? 0 : served(keys);
        boolean descends = served > 0 && keys.get(0).descending();
        boolean idsDescend = served > 0 && keys.get(served - 1).descending();
        boolean nullsFirst = served > 0 && keys.get(0).nulls() == Sort.Nulls.FIRST;
        int sorted = prefixes.isEmpty() ? order.size() : first + served;
        List<Span> spans = new ArrayList<>();
        prefixes.forEach(prefix -> addSpans(spans, prefix, descends, nullsFirst));
        spans.replaceAll(span -> span.directed(descends, idsDescend));
        return new Access(spans, open.isEmpty(), sorted, cost(order.isEmpty() || sorted > 0));
    }

    private int cost(boolean ordered) {
        if (prefixes.isEmpty() || (index.unique() && fixed >= index.identity().size())) {
            return index.isPrimary() ? 0 : 1;
        } else if (fixed == 0 && !next.narrows()) {
            return !ordered ? Access.SCAN + 1 : open.isEmpty() ? 500 : Access.SCAN;
        }
        return Math.max(2, 400 - 20 * fixed - (next.narrows() ? 4 : 0) - (ordered ? 2 : 0) - (open.isEmpty() ? 1 : 0));
    }

    /** Returns how many keys of an order the entries after the fixed values follow. */
    private int served(List<Sort> keys) {
        int count = 0;
        for (; count < keys.size() && fixed + count < index.columns().size(); count++) {
            Sort key = keys.get(count);
            if (keyspace.shape.position(key.term()) != index.columns().get(fixed + count)) {
                break;
            }
            // The direction may turn between the last value and the id, since a script reads run by run.
            boolean mayTurn = count == 1
                    && fixed + 1 == index.own().size()
                    && next.parts().size() < MOST_PREFIXES;
            boolean follows = count == 0
                    || ((mayTurn || key.descending() == keys.get(count - 1).descending())
                            && key.nulls() != (key.descending() ? Sort.Nulls.LAST : Sort.Nulls.FIRST));
            if (!follows) {
                break;
            }
        }
        return count;
    }

    private void addSpans(List<Span> spans, String prefix, boolean descends, boolean nullsFirst) {
        if (fixed == index.columns().size()) {
            spans.add(Span.at(index, prefix.substring(0, prefix.length() - 1)));
            return;
        }
        List<Span> values = new ArrayList<>();
        List<Span> nulls = new ArrayList<>();
        boolean split = descends != nullsFirst
                && keyspace.shape.field(index.columns().get(fixed)).column().nullable();
        for (Ranges.Range range : next.parts()) {
            boolean withNull = split && range.to().compareTo(Octets.NULL) > 0;
            values.add(Span.of(index, prefix + range.from(), prefix + (withNull ? Octets.NULL : range.to())));
            if (withNull) {
                nulls.add(Span.of(index, prefix + Octets.NULL, prefix + range.to()));
            }
        }
        if (descends) {
            Collections.reverse(values);
        }
        spans.addAll(nullsFirst ? nulls : values);
        spans.addAll(nullsFirst ? values : nulls);
    }

    private void fix(int position, List<Ranges.Range> points) {
        List<String> longer = new ArrayList<>(prefixes.size() * points.size());
        prefixes.forEach(prefix -> points.forEach(point -> longer.add(prefix + point.from() + " ")));
        prefixes = longer;
        fixed++;
        if (points.size() == 1) {
            constant.add(position);
        }
    }

    /** A list of composite keys fixes several leading values at once. */
    private void fixTuples(@Nullable Object[] arguments) {
        for (int i = 0; i < open.size(); i++) {
            if (open.get(i) instanceof Term.Call call
                    && call.operator() == Builtin.IN
                    && call.arguments().size() > 2
                    && call.arguments().get(call.arguments().size() - 1) instanceof Term.Parameters list) {
                List<Integer> given = call.arguments().stream()
                        .limit(list.types().size())
                        .map(keyspace.shape::position)
                        .toList();
                List<Integer> leading = index.columns()
                        .subList(0, Math.min(given.size(), index.columns().size()));
                if (leading.containsAll(given) && given.containsAll(leading) && leading.size() == given.size()) {
                    prefixes = ((List<?>) Objects.requireNonNull(arguments[list.index()]))
                            .stream()
                                    .map(tuple -> leading.stream()
                                            .map(position -> keyspace.value(
                                                            position, ((Object[]) tuple)[given.indexOf(position)])
                                                    + " ")
                                            .collect(Collectors.joining()))
                                    .distinct()
                                    .toList();
                    fixed = leading.size();
                    open.remove(i);
                    return;
                }
            }
        }
    }
}
