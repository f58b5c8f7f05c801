package dev.rom.redis.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The rows of some spans, read a batch at a time. Each batch is one script, and so sees one state of the data. */
final class Walk implements Iterator<@Nullable Object[]> {
    /** The most rows that one script reads, so that Redis is not kept from other clients for long. */
    static final int BATCH = 10_000;

    private final Fetch fetch;
    private final Deque<Span> spans;
    private final Deque<@Nullable Object[]> ready = new ArrayDeque<>();
    private final boolean checked;
    private final int most;
    private long skip;
    private int size;

    /**
     * Begins a walk.
     *
     * @param skip the entries to pass over; only if no span is a row's id
     * @param first the size of the first batch, which doubles from there
     * @param checked whether the stored indexes must be the declared ones
     */
    Walk(Fetch fetch, List<Span> spans, long skip, long first, int most, boolean checked) {
        this.fetch = fetch;
        this.spans = new ArrayDeque<>(spans);
        this.skip = Math.min(skip, 1L << 52);
        this.size = (int) Math.max(1, Math.min(first, most));
        this.most = most;
        this.checked = checked;
    }

    @Override
    public boolean hasNext() {
        while (ready.isEmpty() && !spans.isEmpty()) {
            read();
        }
        return !ready.isEmpty();
    }

    @Override
    public @Nullable Object[] next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ready.remove();
    }

    private void read() {
        List<Span> sent = spans.stream().limit(most).toList();
        Reply reply = fetch.request(sent, skip, size, checked);
        for (int rows = reply.array(); rows > 0; rows--) {
            ready.add(fetch.row(reply));
        }
        long finished = reply.number();
        String last = reply.octets();
        skip = reply.number();
        for (long i = 0; i < finished; i++) {
            spans.remove();
        }
        if (finished < sent.size()) {
            List<Span> rest = spans.remove().after(last);
            for (int i = rest.size() - 1; i >= 0; i--) {
                spans.push(rest.get(i));
            }
        }
        size = Math.min(most, 2 * size);
    }
}
