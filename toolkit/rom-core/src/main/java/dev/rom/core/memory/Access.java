package dev.rom.core.memory;

import dev.rom.core.internal.evaluate.KeySet;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way to those rows of a source that may meet a condition. Where the condition fixes values, by equality or by a
 * list, they are looked up, so that keys, joins and correlated subqueries scan nothing.
 */
final class Access {
    private final From from;
    private final @Nullable Heap heap;
    private final Function<Tuple, List<@Nullable Object[]>> everything;
    private final Function<Tuple, Function<Tuple, List<@Nullable Object[]>>> finder;
    private final boolean constant;

    /** The terms of this source that are fixed, and the keys that they may have. */
    private record Probe(List<Term> own, Function<Tuple, Set<Object>> keys) {}

    /** Takes the ids of the sources that have no row yet when this one is read, its own included. */
    Access(From from, @Nullable Term condition, Set<Integer> unread, Compiler compiler) {
        this.from = from;
        constant = Reads.of(from.source()).isEmpty();
        if (from.source() instanceof Source.Stored stored) {
            Heap rows = compiler.storage.heap(stored.schema());
            compiler.layOut(from, rows::slot);
            heap = rows;
            everything = tuple -> rows.scan(tuple.execution.work);
        } else {
            heap = null;
            everything = Execution.once(constant, Sources.compile(from, compiler));
        }
        finder = finder(constant ? probe(conjuncts(condition), unread, compiler) : null, compiler);
    }

    /** Returns all rows, and the candidates for each tuple, of one run of the query. They are the same arrays. */
    Opened open(Tuple outer) {
        if (constant) {
            return new Opened(() -> everything.apply(outer), finder.apply(outer));
        }
        List<@Nullable Object[]> rows = everything.apply(outer);
        return new Opened(() -> rows, tuple -> rows);
    }

    /** A source during one run of its query. */
    record Opened(Supplier<List<@Nullable Object[]>> all, Function<Tuple, List<@Nullable Object[]>> candidates) {}

    private Function<Tuple, Function<Tuple, List<@Nullable Object[]>>> finder(
            @Nullable Probe probe, Compiler compiler) {
        if (probe == null) {
            Function<Tuple, List<@Nullable Object[]>> scan = Execution.once(heap != null, everything);
            return outer -> scan;
        }
        Heap rows = heap;
        if (rows != null && probe.own.stream().allMatch(Term.Read.class::isInstance)) {
            List<Integer> slots = rows.slots(
                    probe.own.stream().map(term -> ((Term.Read) term).field()).toList());
            return outer -> tuple -> rows.lookUp(slots, probe.keys.apply(tuple), tuple.execution.work);
        }
        List<Formula> own = compiler.compile(probe.own);
        return Execution.once(true, outer -> {
            List<@Nullable Object[]> all = everything.apply(outer);
            Map<Object, List<Integer>> positions = new HashMap<>();
            for (int i = 0; i < all.size(); i++) {
                Object key = Formula.matchKey(own, outer.with(from.id(), all.get(i)));
                if (key != null) {
                    positions.computeIfAbsent(key, unseen -> new ArrayList<>()).add(i);
                }
            }
            return tuple -> {
                List<@Nullable Object[]> found = new ArrayList<>();
                probe.keys.apply(tuple).stream()
                        .flatMap(key -> positions.getOrDefault(key, List.of()).stream())
                        .sorted()
                        .forEach(position -> found.add(all.get(position)));
                return found;
            };
        });
    }

    private @Nullable Probe probe(List<Term.Call> conjuncts, Set<Integer> unread, Compiler compiler) {
        List<Term> own = new ArrayList<>();
        List<Term> fixed = new ArrayList<>();
        for (Term.Call call : conjuncts) {
            for (int side = 0; side < 2 && call.operator() == Builtin.EQ; side++) {
                Term other = call.arguments().get(1 - side);
                if (isOwn(call.arguments().get(side)) && Collections.disjoint(Reads.of(other), unread)) {
                    own.add(call.arguments().get(side));
                    fixed.add(other);
                }
            }
        }
        if (!own.isEmpty()) {
            List<Formula> values = compiler.compile(fixed);
            return new Probe(own, tuple -> {
                Object key = Formula.matchKey(values, tuple);
                return key == null ? Set.of() : Set.of(key);
            });
        }
        for (Term.Call call : conjuncts) {
            if (call.operator() == Builtin.IN) {
                List<Term> terms = call.arguments().subList(0, call.arguments().size() - 1);
                Term list = call.arguments().get(terms.size());
                if (terms.stream().allMatch(this::isOwn) && Reads.of(list).isEmpty()) {
                    return new Probe(terms, compiler.keys(list).andThen(KeySet::keys));
                }
            }
        }
        return null;
    }

    /** Only a term that cannot fail may be computed ahead of the conditions that guard it. */
    private boolean isOwn(Term term) {
        if (term instanceof Term.Call call && (call.operator() == Builtin.LOWER || call.operator() == Builtin.UPPER)) {
            return isOwn(call.arguments().get(0));
        }
        return term instanceof Term.Read read && read.from() == from.id();
    }

    private static List<Term.Call> conjuncts(@Nullable Term condition) {
        if (!(condition instanceof Term.Call call)) {
            return List.of();
        }
        return call.operator() == Builtin.AND
                ? call.arguments().stream()
                        .flatMap(part -> conjuncts(part).stream())
                        .toList()
                : List.of(call);
    }
}
