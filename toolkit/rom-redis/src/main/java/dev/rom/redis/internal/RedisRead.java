package dev.rom.redis.internal;

import dev.rom.core.internal.document.Mapped;
import dev.rom.core.internal.document.Reported;
import dev.rom.core.internal.document.RowShape;
import dev.rom.core.internal.document.RowTerms;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.RowCursor;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.StoreContext;
import dev.rom.core.spi.Term;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A prepared query. */
final class RedisRead<T> implements PreparedRead<T> {
    private final Select select;
    private final Keyspace keyspace;
    private final RowMapping<T> mapping;
    private final Planner planner;
    private final Fetch fetch;
    private final Reported reported;
    private final boolean counts;
    private final @Nullable Function<@Nullable Object[], T> picker;

    RedisRead(StoreContext context, Session session, Select select, RowMapping<T> mapping) {
        this.select = select;
        this.keyspace = session.keyspace();
        this.mapping = mapping;
        this.counts = select.outputs().stream().anyMatch(output -> counts(output.term()));
        this.planner = new Planner(keyspace, select.where(), counts ? List.of() : select.order(), select.hints());
        this.reported = Reported.of(context, select, keyspace.prefix);
        RowShape shape = keyspace.shape;
        Set<Integer> read = new TreeSet<>(keyspace.primary.columns());
        select.outputs().forEach(output -> shape.collect(output.term(), read));
        select.order().forEach(key -> shape.collect(key.term(), read));
        shape.collect(select.where(), read);
        this.fetch = new Fetch(session, read);
        boolean plain = select.outputs().stream().allMatch(output -> output.term() instanceof Term.Read);
        this.picker = plain ? shape.picking(select.outputs(), mapping) : null;
    }

    @Override
    public List<T> list(@Nullable Object[] arguments) {
        return reported.list(arguments, results(arguments, false)::toList);
    }

    @Override
    public RowCursor<T> open(@Nullable Object[] arguments) {
        return reported.cursor(arguments, results(arguments, true), () -> {});
    }

    @Override
    public String text(@Nullable Object[] arguments) {
        return reported.text();
    }

    @Override
    public String explain(@Nullable Object[] arguments) {
        Access access = planner.plan(arguments);
        return access.describe() + (counts || access.sorted() >= select.order().size() ? "" : ", then sort");
    }

    /** Plans at once, so that a refusal comes before anything is sent, and reads when it is asked for a row. */
    private Mapped<@Nullable Object[], T> results(@Nullable Object[] arguments, boolean streamed) {
        RowTerms terms = new RowTerms(
                term -> term instanceof Term.Call call && call.operator() == Builtin.COUNT
                        ? keyspace.shape.width()
                        : keyspace.shape.position(term),
                arguments);
        long offset = terms.number(select.offset(), 0);
        long limit = terms.number(select.limit(), Long.MAX_VALUE);
        String id = counts || offset > 0 || limit == 0 ? null : planner.id(arguments);
        Function<@Nullable Object[], T> result = picker != null ? picker : computing(terms);
        if (id != null) {
            return new Mapped<>(() -> fetch.byId(id).iterator(), result);
        }
        Access access = planner.plan(arguments);
        if (counts) {
            return new Mapped<>(
                    () -> offset > 0 || limit == 0 ? Collections.emptyIterator() : counted(access, terms), result);
        }
        Matches matches = new Matches(
                keyspace,
                fetch,
                access,
                new Matches.Wanted(select.where(), select.order(), offset, limit, streamed),
                terms);
        return new Mapped<>(() -> matches, result);
    }

    /** Returns one row that has the count where others have their revision. */
    private Iterator<@Nullable Object[]> counted(Access access, RowTerms terms) {
        long count = 0;
        List<Span> spans = access.spans();
        if (access.exact()) {
            for (int from = 0; from < spans.size(); from += Walk.BATCH) {
                count += fetch.request(spans.subList(from, Math.min(spans.size(), from + Walk.BATCH)), 0, -1, true)
                        .number();
            }
        } else {
            Matches matches = new Matches(
                    keyspace,
                    fetch,
                    access,
                    new Matches.Wanted(select.where(), List.of(), 0, Long.MAX_VALUE, false),
                    terms);
            for (; matches.hasNext(); matches.next()) {
                count++;
            }
        }
        @Nullable Object[] row = new Object[keyspace.shape.width() + 1];
        row[keyspace.shape.width()] = count;
        return Collections.singleton(row).iterator();
    }

    private Function<@Nullable Object[], T> computing(RowTerms terms) {
        Function<@Nullable Object[], @Nullable Object[]> outputs = terms.outputs(select.outputs());
        return row -> mapping.map(outputs.apply(row));
    }

    private static boolean counts(Term term) {
        return term instanceof Term.Call call
                && (call.operator() == Builtin.COUNT
                        || call.arguments().stream().anyMatch(RedisRead::counts));
    }
}
