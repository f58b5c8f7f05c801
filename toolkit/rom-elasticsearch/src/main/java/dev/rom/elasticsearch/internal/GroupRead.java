package dev.rom.elasticsearch.internal;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.document.Mapped;
import dev.rom.core.internal.document.Reported;
import dev.rom.core.internal.document.RowTerms;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.RowCursor;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.StoreContext;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A prepared query whose results are counts, aggregates, groups or distinct values. Groups are cut and sorted here. */
final class GroupRead<T> implements PreparedRead<T> {
    private final Index index;
    private final Select select;
    private final RowMapping<T> mapping;
    private final Reported reported;
    private final List<Integer> keys;
    private final List<Term.Call> aggregates;

    GroupRead(StoreContext context, Index index, Select select, RowMapping<T> mapping) {
        this.index = index;
        this.select = select;
        this.mapping = mapping;
        this.reported = Reported.of(context, select, index.name);
        this.aggregates = aggregates(select);
        if (select.distinct() && !(aggregates.isEmpty() && select.groupBy().isEmpty())) {
            throw new UnsupportedCapabilityException("Elasticsearch cannot make the groups or aggregates of "
                    + index.documents.shape + " distinct. Leave out distinct().");
        }
        List<Term> terms =
                select.distinct() ? select.outputs().stream().map(Output::term).toList() : select.groupBy();
        this.keys = terms.stream()
                .map(term -> index.documents.attribute(term, "group by"))
                .distinct()
                .toList();
    }

    static boolean serves(Select select) {
        return select.distinct()
                || !select.groupBy().isEmpty()
                || select.having() != null
                || !aggregates(select).isEmpty();
    }

    @Override
    public List<T> list(@Nullable Object[] arguments) {
        return reported.list(arguments, results(arguments)::toList);
    }

    @Override
    public RowCursor<T> open(@Nullable Object[] arguments) {
        return reported.cursor(arguments, results(arguments), () -> {});
    }

    @Override
    public String text(@Nullable Object[] arguments) {
        return reported.text();
    }

    private Mapped<@Nullable Object[], T> results(@Nullable Object[] arguments) {
        RowTerms terms = new RowTerms(this::position, arguments);
        Predicate<@Nullable Object[]> having = terms.test(select.having());
        Comparator<@Nullable Object[]> order = terms.order(select.order());
        Buckets buckets = new Buckets(index, new Conditions(index.documents, arguments).query(select.where()), keys);
        return new Mapped<>(
                () -> groups(buckets).stream()
                        .filter(having)
                        .sorted(order)
                        .skip(terms.number(select.offset(), 0))
                        .limit(terms.number(select.limit(), Long.MAX_VALUE))
                        .toList()
                        .iterator(),
                terms.outputs(select.outputs()).andThen(mapping::map));
    }

    /** Returns a row for each group: its keys, then its aggregates. */
    private List<@Nullable Object[]> groups(Buckets buckets) {
        Documents documents = index.documents;
        List<Metric> metrics =
                aggregates.stream().map(call -> new Metric(call, buckets)).toList();
        ObjectNode aggregations = Json.object();
        for (int i = 0; i < metrics.size(); i++) {
            ObjectNode aggregation = metrics.get(i).aggregation();
            if (aggregation != null) {
                aggregations.set("m" + i, aggregation);
            }
        }
        // A sort key does not hold the whole value, so that is taken from one document of the group.
        List<String> sampled = keys.stream()
                .filter(key -> documents.kind(key) == Kind.KEYED)
                .map(documents::column)
                .toList();
        if (!sampled.isEmpty()) {
            aggregations.set(
                    "sample", Json.object("top_hits", Json.object("size", 1).putPOJO("_source", sampled)));
        }
        List<@Nullable Object[]> rows = new ArrayList<>();
        buckets.forEach(aggregations, bucket -> {
            @Nullable Object[] row = new Object[keys.size() + metrics.size()];
            for (int i = 0; i < row.length; i++) {
                row[i] = i < keys.size()
                        ? key(bucket, i)
                        : metrics.get(i - keys.size()).value(bucket, "m" + (i - keys.size()));
            }
            rows.add(row);
        });
        return rows;
    }

    private @Nullable Object key(JsonNode bucket, int part) {
        int position = keys.get(part);
        if (index.documents.kind(position) == Kind.KEYED) {
            return Metric.sampled(index.documents, bucket.path("sample"), position);
        }
        JsonNode value = bucket.path("key").path("k" + part);
        return value.isNull() ? null : index.documents.shape.parse(position, value.asString());
    }

    private int position(Term term) {
        if (term instanceof Term.Call call) {
            return aggregates.contains(call) ? keys.size() + aggregates.indexOf(call) : -1;
        }
        return keys.indexOf(index.documents.shape.position(term));
    }

    private static List<Term.Call> aggregates(Select select) {
        return Stream.of(
                        select.outputs().stream().map(Output::term),
                        Stream.ofNullable(select.having()),
                        select.order().stream().map(Sort::term))
                .flatMap(terms -> terms)
                .flatMap(GroupRead::aggregatesIn)
                .distinct()
                .toList();
    }

    private static Stream<Term.Call> aggregatesIn(Term term) {
        if (!(term instanceof Term.Call call)) {
            return Stream.empty();
        }
        return call.operator().aggregates()
                ? Stream.of(call)
                : call.arguments().stream().flatMap(GroupRead::aggregatesIn);
    }
}
