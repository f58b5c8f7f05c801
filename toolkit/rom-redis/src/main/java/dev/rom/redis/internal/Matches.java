package dev.rom.redis.internal;

import dev.rom.core.internal.document.RowTerms;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of a query: what its access finds, filtered, each once, in order and cut to its limit. */
final class Matches implements Iterator<@Nullable Object[]> {
    /** With a filter or a sort still to do, a batch of just the limit would rarely be enough. */
    private static final int LEAST_BATCH = 64;

    private final Keyspace keyspace;
    private final Walk walk;
    private final Predicate<@Nullable Object[]> filter;
    private final @Nullable Set<String> seen;
    private final Comparator<@Nullable Object[]> arrival;
    private final @Nullable Comparator<@Nullable Object[]> order;
    private Iterator<@Nullable Object[]> run = Collections.emptyIterator();
    private @Nullable Object @Nullable [] ahead;
    private long skip;
    private long remaining;

    /**
     * What is asked of the rows.
     *
     * @param streamed whether they are read in small batches, and without remembering which were seen
     */
    record Wanted(@Nullable Term where, List<Sort> order, long offset, long limit, boolean streamed) {}

    Matches(Keyspace keyspace, Fetch fetch, Access access, Wanted wanted, RowTerms terms) {
        this.keyspace = keyspace;
        boolean inOrder = access.sorted() >= wanted.order.size();
        boolean direct = access.exact() && inOrder;
        boolean skipsInRedis = direct && access.spans().stream().allMatch(span -> span.id() == null);
        this.skip = skipsInRedis ? 0 : wanted.offset;
        this.remaining = wanted.limit;
        int most = wanted.streamed ? Walk.BATCH / 10 : Walk.BATCH;
        long needed = Math.min(most, wanted.limit) + Math.min(most, skip);
        long first = direct ? needed : inOrder || access.sorted() > 0 ? Math.max(LEAST_BATCH, 2 * needed) : most;
        this.walk = new Walk(fetch, access.spans(), wanted.offset - skip, first, most, true);
        this.filter = terms.test(access.exact() ? null : wanted.where);
        // A row may lie in two indexes of a union, or move ahead in its index between two batches.
        boolean moves = !wanted.streamed
                && access.spans().stream().anyMatch(span -> !span.index().isPrimary());
        this.seen = moves || access.cost() == Planner.UNION ? new HashSet<>() : null;
        this.arrival = terms.order(inOrder ? List.of() : wanted.order.subList(0, access.sorted()));
        this.order = inOrder ? null : terms.order(wanted.order);
    }

    @Override
    public boolean hasNext() {
        while (remaining > 0) {
            if (!run.hasNext() && !readRun()) {
                return false;
            } else if (skip == 0) {
                return true;
            }
            run.next();
            skip--;
        }
        return false;
    }

    @Override
    public @Nullable Object[] next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        remaining--;
        return run.next();
    }

    /** Reads the next rows that the index leaves tied, and sorts them. */
    private boolean readRun() {
        @Nullable Object[] first = ahead != null ? ahead : nextMatch();
        ahead = null;
        if (first == null) {
            return false;
        }
        List<@Nullable Object[]> tied = new ArrayList<>(1);
        tied.add(first);
        if (order != null) {
            for (ahead = nextMatch(); ahead != null && arrival.compare(first, ahead) == 0; ahead = nextMatch()) {
                tied.add(ahead);
            }
            tied.sort(order);
        }
        run = tied.iterator();
        return true;
    }

    private @Nullable Object @Nullable [] nextMatch() {
        while (walk.hasNext()) {
            @Nullable Object[] row = walk.next();
            if (filter.test(row) && (seen == null || seen.add(keyspace.id(row)))) {
                return row;
            }
        }
        return null;
    }
}
