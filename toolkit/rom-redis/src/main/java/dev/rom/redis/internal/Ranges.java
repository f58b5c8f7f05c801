package dev.rom.redis.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The values of one attribute for which a condition may be true, as ranges of index entries.
 *
 * @param parts in order, and not overlapping
 * @param exact whether the condition is true for every row in them
 * @param narrows whether the condition speaks of the attribute in each of its alternatives
 */
record Ranges(List<Range> parts, boolean exact, boolean narrows) {
    private static final String END = Octets.NULL + Octets.AFTER;
    static final Ranges ALL = new Ranges(List.of(new Range("", END)), true, false);
    static final Ranges UNKNOWN = new Ranges(ALL.parts, false, false);
    static final Ranges NONE = new Ranges(List.of(), true, true);

    /** The entries from one, which is included, up to another, which is not. */
    record Range(String from, String to) {
        static Range point(String value) {
            return new Range(value, value + Octets.AFTER);
        }

        boolean isPoint() {
            return to.length() == from.length() + 1 && to.startsWith(from) && to.endsWith(Octets.AFTER);
        }
    }

    static Ranges between(String from, String to) {
        return of(List.of(new Range(from, to)));
    }

    static Ranges of(List<Range> ranges) {
        return new Ranges(merged(ranges), true, true);
    }

    static Ranges anyOf(List<Ranges> alternatives) {
        if (alternatives.contains(ALL)) {
            return ALL;
        }
        return new Ranges(
                merged(alternatives.stream()
                        .flatMap(each -> each.parts.stream())
                        .toList()),
                alternatives.stream().allMatch(Ranges::exact),
                alternatives.stream().allMatch(Ranges::narrows));
    }

    Ranges and(Ranges other) {
        List<Range> common = new ArrayList<>();
        for (int i = 0, j = 0; i < parts.size() && j < other.parts.size(); ) {
            Range mine = parts.get(i);
            Range theirs = other.parts.get(j);
            boolean mineEndsFirst = mine.to.compareTo(theirs.to) < 0;
            Range both = new Range(
                    mine.from.compareTo(theirs.from) > 0 ? mine.from : theirs.from,
                    mineEndsFirst ? mine.to : theirs.to);
            if (both.from.compareTo(both.to) < 0) {
                common.add(both);
            }
            i += mineEndsFirst ? 1 : 0;
            j += mineEndsFirst ? 0 : 1;
        }
        return new Ranges(common, exact && other.exact, narrows || other.narrows);
    }

    /** Returns the other values, without null. */
    Ranges otherValues() {
        List<Range> gaps = new ArrayList<>();
        String from = "";
        for (Range part : parts) {
            gaps.add(new Range(from, part.from));
            from = part.to;
        }
        gaps.add(new Range(from, Octets.NULL));
        return of(gaps);
    }

    Ranges roughly() {
        return new Ranges(parts, false, narrows);
    }

    boolean arePoints() {
        return parts.stream().allMatch(Range::isPoint);
    }

    private static List<Range> merged(List<Range> ranges) {
        List<Range> sorted = new ArrayList<>(ranges);
        if (sorted.size() > 1) {
            sorted.sort(Comparator.comparing(Range::from));
        }
        List<Range> merged = new ArrayList<>(sorted.size());
        for (Range next : sorted) {
            Range last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (last == null || last.to.compareTo(next.from) <= 0) {
                if (next.from.compareTo(next.to) < 0) {
                    merged.add(next);
                }
            } else if (last.to.compareTo(next.to) < 0) {
                merged.set(merged.size() - 1, new Range(last.from, next.to));
            }
        }
        return merged;
    }
}
