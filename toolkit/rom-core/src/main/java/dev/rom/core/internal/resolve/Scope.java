package dev.rom.core.internal.resolve;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sources of one query, inside those of the queries around it. */
public final class Scope {
    final List<Entry> entries = new ArrayList<>();
    final List<Join> joins = new ArrayList<>();

    /** The outputs, which an order or a {@code having} may name. */
    List<Selection> named = List.of();

    /** What the plugins add to the condition. */
    @Nullable
    Term filter;

    private final @Nullable Scope outer;

    Scope(@Nullable Scope outer) {
        this.outer = outer;
    }

    static Scope of(Entry entry, @Nullable Scope outer) {
        Scope scope = new Scope(outer);
        scope.entries.add(entry);
        return scope;
    }

    /** Returns the first source. */
    public Entry root() {
        return entries.get(0);
    }

    /** Returns the nearest source that is known so, or else the only near one of that relation. */
    public Entry entry(Qualifier qualifier) {
        for (Scope scope = this; scope != null; scope = scope.outer) {
            for (Entry entry : scope.entries) {
                if (entry.qualifier().equals(qualifier)) {
                    return entry;
                }
            }
        }
        for (Scope scope = this; scope != null && qualifier.alias().isEmpty(); scope = scope.outer) {
            List<Entry> same = scope.entries.stream()
                    .filter(entry ->
                            qualifier.type().isAssignableFrom(entry.qualifier().type()))
                    .toList();
            if (same.size() == 1) {
                return same.get(0);
            }
            if (same.size() > 1) {
                throw new UsageException(
                        "A query on " + root().model().describe() + " uses " + qualifier
                                + " several times, so its attributes are ambiguous. Take them from an alias made with as(...).");
            }
        }
        throw new UsageException("A query on " + root().model().describe() + " uses an attribute of " + qualifier
                + ", which is not among its sources. Join it first."
                + Suggestions.list(
                        "Sources",
                        entries.stream()
                                .map(entry -> entry.qualifier().toString())
                                .toList()));
    }
}
