package dev.rom.redis.internal;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Where in the indexes the rows of a query are.
 *
 * @param spans what to read, in order
 * @param exact whether the spans hold each matching row once, and no other
 * @param sorted how many leading keys of the query's order the rows arrive in
 * @param cost a rough rank of how much there is to read
 */
record Access(List<Span> spans, boolean exact, int sorted, int cost) {
    /** Every row is read, to test a condition or to sort. */
    static final int SCAN = 1_000;

    String describe() {
        String keys = spans.stream()
                .map(span -> span.id() != null ? "row key" : span.index().key())
                .distinct()
                .collect(Collectors.joining(", "));
        return (cost >= SCAN ? "scan " : "read ")
                + (keys.isEmpty() ? "nothing" : keys)
                + (exact ? "" : ", then filter");
    }
}
