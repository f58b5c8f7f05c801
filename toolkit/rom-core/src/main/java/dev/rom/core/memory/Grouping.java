package dev.rom.core.memory;

import dev.rom.core.error.UsageException;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses a grouped query that a database would, so that it does not pass in a unit test and fail in production. */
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

    static void check(Select select) {
        Grouping grouping = new Grouping(select);
        select.outputs().forEach(output -> grouping.check(output.term()));
        select.order().forEach(sort -> grouping.check(sort.term()));
        if (select.having() != null) {
            grouping.check(select.having());
        }
    }

    private void check(Term given) {
        Term term = plain(given);
        if (keys.contains(term)) {
            return;
        }
        if (term instanceof Term.Read read && varying.contains(read.from())) {
            throw new UsageException(
                    "Attribute '" + read.field().name() + "' has no single value in a grouped query on relation '"
                            + select.schema().relation() + "'. Group by it, or aggregate it.");
        } else if (term instanceof Term.Call call && !call.operator().aggregates()) {
            call.arguments().forEach(this::check);
        } else if (term instanceof Term.Over over && over.function() instanceof Term.Call function) {
            function.arguments().forEach(this::check);
            over.partition().forEach(this::check);
            over.order().forEach(sort -> check(sort.term()));
        }
    }

    private boolean isGroupedByKey(From from) {
        return from.source() instanceof Source.Stored stored
                && !stored.schema().primaryKey().isEmpty()
                && stored.schema().primaryKey().stream()
                        .allMatch(field -> keys.contains(new Term.Read(from.id(), field)));
    }

    private static Term plain(Term term) {
        return term instanceof Term.Selected selected ? selected.term() : term;
    }
}
