package dev.rom.redis.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of an index, and the direction to read it in.
 *
 * @param from the lower bound in the form that Redis takes
 * @param to the upper bound, likewise
 * @param id the one row that it stands for, if it is a whole primary key
 */
record Span(
        Index index,
        String from,
        String to,
        boolean valuesDescend,
        boolean idsDescend,
        @Nullable String id) {
    static Span of(Index index, String from, String to) {
        return new Span(index, "[" + from, "(" + to, false, false, null);
    }

    /** Returns the entries that have the values which a unique index keeps distinct. */
    static Span at(Index index, String values) {
        return new Span(
                index, "[" + values, "(" + values + Octets.AFTER, false, false, index.isPrimary() ? values : null);
    }

    Span directed(boolean values, boolean ids) {
        return new Span(index, from, to, values, ids, id);
    }

    /** Returns what is left to read after an entry. */
    List<Span> after(String entry) {
        if (id != null) {
            return List.of();
        } else if (valuesDescend == idsDescend) {
            return List.of(valuesDescend ? within(from, "(" + entry) : within("(" + entry, to));
        }
        int end = -1;
        for (int i = 0; i < index.own().size(); i++) {
            end = entry.indexOf(' ', end + 1);
        }
        String values = entry.substring(0, end);
        return List.of(
                at(index, values).directed(idsDescend, idsDescend).after(entry).get(0),
                valuesDescend ? within(from, "(" + values) : within("[" + values + Octets.AFTER, to));
    }

    void pack(Packer request) {
        if (id != null) {
            request.array(1).octets(id);
        } else {
            request.array(6)
                    .octets(index.key())
                    .number(index.own().size())
                    .octets(from)
                    .octets(to)
                    .number(valuesDescend ? 1 : 0)
                    .number(idsDescend ? 1 : 0);
        }
    }

    private Span within(String lower, String upper) {
        return new Span(index, lower, upper, valuesDescend, idsDescend, null);
    }
}
