package dev.rom.core.memory;

import dev.rom.core.spi.From;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the sources that a part of a statement reads but does not bring along itself. */
final class Reads {
    /** Stands for the incoming row of an upsert. */
    private static final int INCOMING = -1;

    private final Set<Integer> read = new HashSet<>();
    private final Set<Integer> own = new HashSet<>();

    private Reads() {}

    static Set<Integer> of(Term term) {
        Reads reads = new Reads();
        reads.add(term);
        return reads.free();
    }

    static Set<Integer> of(Source source) {
        Reads reads = new Reads();
        reads.add(source);
        return reads.free();
    }

    private Set<Integer> free() {
        read.removeAll(own);
        return read;
    }

    private void add(@Nullable Term term) {
        if (term instanceof Term.Read column) {
            read.add(column.from());
        } else if (term instanceof Term.Incoming) {
            read.add(INCOMING);
        } else if (term instanceof Term.Call call) {
            call.arguments().forEach(this::add);
        } else if (term instanceof Term.Subquery subquery) {
            add(subquery.select());
        } else if (term instanceof Term.Over over) {
            add(over.function());
            over.partition().forEach(this::add);
            over.order().forEach(sort -> add(sort.term()));
        }
    }

    private void add(Select select) {
        add(select.from());
        for (Join join : select.joins()) {
            add(join.from());
            add(join.on());
        }
        select.outputs().forEach(output -> add(output.term()));
        add(select.where());
        select.groupBy().forEach(this::add);
        add(select.having());
        select.order().forEach(sort -> add(sort.term()));
    }

    private void add(From from) {
        own.add(from.id());
        add(from.source());
    }

    private void add(Source source) {
        if (source instanceof Source.Derived derived) {
            add(derived.select());
        } else if (source instanceof Source.Union union) {
            add(union.left());
            add(union.right());
        }
    }
}
