package dev.rom.core.internal.resolve;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.query.Model;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Holds every store to SQL's rules for groups. MySQL and SQLite would answer with the value of some row or other. */
final class Grouping {
    private final Select select;
    private final List<Term> keys;
    /** The query's own sources, less those whose whole primary key it is grouped by. */
    private final Set<Integer> varying = new HashSet<>();

    private Grouping(Select select) {
        this.select = select;
        keys = select.groupBy().stream().map(Grouping::plain).toList();
        Stream.concat(Stream.of(select.from()), select.joins().stream().map(Join::from))
                .filter(from -> !isGroupedByKey(from))
                .forEach(from -> varying.add(from.id()));
    }

    /** Refuses a grouped query that uses a value which may differ within a group. */
    static void check(Select select) {
        List<Term> used = Stream.of(
                        select.outputs().stream().map(output -> output.term()),
                        select.order().stream().map(Sort::term),
                        Stream.ofNullable(select.having()))
                .flatMap(terms -> terms)
                .toList();
        boolean grouped = !select.groupBy().isEmpty()
                || select.having() != null
                || used.stream().anyMatch(term -> contains(term, Grouping::isAggregate));
        // A key such as ROLLUP (a, b) groups by more than itself.
        if (grouped && select.groupBy().stream().map(Grouping::plain).noneMatch(Grouping::isOpaque)) {
            used.forEach(new Grouping(select)::check);
        }
    }

    /** Refuses a condition or a key that must be known for each row, but depends on other rows. */
    static Term ofOneRow(Term term, Model model) {
        if (contains(term, part -> part instanceof Term.Over || isAggregate(part))) {
            throw new UsageException("A query on " + model.describe()
                    + " restricts or groups its rows by an aggregate or a window."
                    + " Use having(...), or select the value and go on from asSubquery().");
        }
        return term;
    }

    private void check(Term given) {
        Term term = plain(given);
        if (keys.contains(term) || isAggregate(term)) {
            return;
        }
        if (term instanceof Term.Read read && varying.contains(read.from())) {
            throw new UsageException(
                    "Attribute '" + read.field().name() + "' has no single value in a grouped query on relation '"
                            + select.schema().relation() + "'. Group by it, or aggregate it.");
        }
        parts(term).forEach(this::check);
    }

    private boolean isGroupedByKey(From from) {
        return from.source() instanceof Source.Stored stored
                && !stored.schema().primaryKey().isEmpty()
                && stored.schema().primaryKey().stream()
                        .allMatch(field -> keys.contains(new Term.Read(from.id(), field)));
    }

    private static boolean contains(Term given, Predicate<Term> wanted) {
        Term term = plain(given);
        if (wanted.test(term)) {
            return true;
        }
        for (Term part : parts(term)) {
            if (contains(part, wanted)) {
                return true;
            }
        }
        return false;
    }

    /** Returns what a term is computed from in its own query. A window's function is no aggregate of the group. */
    private static List<Term> parts(Term term) {
        if (term instanceof Term.Over over && over.function() instanceof Term.Call function) {
            return Stream.of(
                            function.arguments().stream(),
                            over.partition().stream(),
                            over.order().stream().map(Sort::term))
                    .flatMap(terms -> terms)
                    .toList();
        }
        return term instanceof Term.Call call && !isOpaque(call) ? call.arguments() : List.of();
    }

    private static boolean isAggregate(Term term) {
        return term instanceof Term.Call call && call.operator().aggregates();
    }

    /** Only the store knows whether a fragment, or a function that is called by name, aggregates. */
    private static boolean isOpaque(Term term) {
        return term instanceof Term.Fragment
                || (term instanceof Term.Call call && !(call.operator() instanceof Builtin));
    }

    private static Term plain(Term term) {
        return term instanceof Term.Selected selected ? selected.term() : term;
    }
}
