package dev.rom.core.memory;

import dev.rom.core.spi.From;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tuples that the sources, the joins and the condition of a statement give. */
final class Matches {
    private final int first;
    private final Access access;
    private final List<Step> steps = new ArrayList<>();
    private final Formula where;

    private record Step(Join join, Access access, Formula on) {}

    Matches(From from, List<Join> joins, @Nullable Term where, Compiler compiler) {
        Set<Integer> unread = new HashSet<>(Set.of(from.id()));
        joins.forEach(join -> unread.add(join.from().id()));
        first = from.id();
        access = new Access(from, where, unread, compiler);
        unread.remove(first);
        for (Join join : joins) {
            steps.add(
                    new Step(join, new Access(join.from(), join.on(), unread, compiler), compiler.compile(join.on())));
            unread.remove(join.from().id());
        }
        this.where = compiler.condition(where);
    }

    List<Tuple> find(Tuple outer) {
        List<Tuple> tuples = new ArrayList<>();
        for (@Nullable Object[] row : access.open(outer).candidates().apply(outer)) {
            tuples.add(outer.with(first, row));
        }
        for (Step step : steps) {
            tuples = join(tuples, step, outer);
        }
        tuples.removeIf(tuple -> !where.holds(tuple));
        return tuples;
    }

    private static List<Tuple> join(List<Tuple> left, Step step, Tuple outer) {
        int source = step.join.from().id();
        Access.Opened right = step.access.open(outer);
        Set<Object> matched = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Tuple> joined = new ArrayList<>();
        for (Tuple tuple : left) {
            int before = joined.size();
            for (@Nullable Object[] row : right.candidates().apply(tuple)) {
                Tuple pair = tuple.with(source, row);
                if (step.on.holds(pair)) {
                    joined.add(pair);
                    if (step.join.kind() == Join.Kind.RIGHT) {
                        matched.add(row);
                    }
                }
            }
            if (step.join.kind() == Join.Kind.LEFT && joined.size() == before) {
                joined.add(tuple);
            }
        }
        if (step.join.kind() == Join.Kind.RIGHT) {
            for (@Nullable Object[] row : right.all().get()) {
                if (!matched.contains(row)) {
                    joined.add(outer.with(source, row));
                }
            }
        }
        return joined;
    }
}
