package dev.rom.elasticsearch.internal;

import dev.rom.core.internal.document.Mapped;
import dev.rom.core.internal.document.Reported;
import dev.rom.core.internal.document.RowShape;
import dev.rom.core.internal.document.RowTerms;
import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.RowCursor;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.StoreContext;
import dev.rom.core.spi.Term;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A prepared query whose results are documents. */
final class RowRead<T> implements PreparedRead<T> {
    private final Index index;
    private final Select select;
    private final RowMapping<T> mapping;
    private final Reported reported;
    private final Lookup lookup;
    private final ArrayNode sort = Json.MAPPER.createArrayNode();
    private final Object source;
    private final boolean scored;
    private final @Nullable Function<@Nullable Object[], T> picker;

    RowRead(StoreContext context, Index index, Select select, RowMapping<T> mapping) {
        this.index = index;
        this.select = select;
        this.mapping = mapping;
        this.reported = Reported.of(context, select, index.name);
        Documents documents = index.documents;
        for (Sort key : select.order()) {
            if (SearchOperator.isScore(key.term())) {
                sort.add(Json.object("_score", key.descending() ? "desc" : "asc"));
            } else {
                sort.addAll(documents.sort(documents.attribute(key.term(), "sort by"), key.descending(), key.nulls()));
            }
        }
        if (sort.isEmpty() && SearchOperator.occursIn(select.where())) {
            sort.add("_score");
        }
        this.scored = select.outputs().stream().anyMatch(output -> SearchOperator.occursIn(output.term()));
        boolean needsSearch = scored || select.order().stream().anyMatch(key -> SearchOperator.isScore(key.term()));
        this.lookup = new Lookup(index, needsSearch ? null : select.where());
        Set<Integer> read = new TreeSet<>();
        select.outputs().forEach(output -> documents.shape.collect(output.term(), read));
        // Filtering the source makes the server parse each document, which pays only if something is left out.
        this.source = read.isEmpty()
                ? (Object) false
                : read.size() == documents.shape.width()
                        ? (Object) true
                        : read.stream().map(documents::column).toList();
        boolean plain = select.outputs().stream().allMatch(output -> output.term() instanceof Term.Read);
        this.picker = plain ? documents.shape.picking(select.outputs(), mapping) : null;
    }

    @Override
    public List<T> list(@Nullable Object[] arguments) {
        RowTerms terms = terms(arguments);
        Function<Hit, T> result = result(terms);
        List<String> ids = lookup.ids(arguments);
        if (ids != null) {
            return reported.list(arguments, new Mapped<>(() -> byIds(ids, terms), result)::toList);
        }
        try (Search search = search(terms, false)) {
            return reported.list(arguments, new Mapped<>(() -> search, result)::toList);
        }
    }

    @Override
    public RowCursor<T> open(@Nullable Object[] arguments) {
        RowTerms terms = terms(arguments);
        List<String> ids = lookup.ids(arguments);
        if (ids != null) {
            return reported.cursor(arguments, new Mapped<>(() -> byIds(ids, terms), result(terms)), () -> {});
        }
        Search search = search(terms, true);
        return reported.cursor(arguments, new Mapped<>(() -> search, result(terms)), search::close);
    }

    @Override
    public String text(@Nullable Object[] arguments) {
        return reported.text();
    }

    private Iterator<Hit> byIds(List<String> ids, RowTerms terms) {
        List<Hit> hits = lookup.matching(ids, terms.arguments());
        if (hits.size() > 1) {
            hits.sort(Comparator.comparing(Hit::row, terms.order(select.order())));
        }
        return hits.stream()
                .skip(terms.number(select.offset(), 0))
                .limit(terms.number(select.limit(), Long.MAX_VALUE))
                .toList()
                .iterator();
    }

    private Search search(RowTerms terms, boolean streamed) {
        ObjectNode request = Json.object(
                        "query", new Conditions(index.documents, terms.arguments()).query(select.where()))
                .putPOJO("_source", source)
                .put("track_scores", scored)
                .set("sort", sort.deepCopy());
        return new Search(
                index,
                request,
                terms.number(select.offset(), 0),
                terms.number(select.limit(), Long.MAX_VALUE),
                streamed);
    }

    private RowTerms terms(@Nullable Object[] arguments) {
        RowShape shape = index.documents.shape;
        return new RowTerms(term -> SearchOperator.isScore(term) ? shape.width() : shape.position(term), arguments);
    }

    private Function<Hit, T> result(RowTerms terms) {
        Function<@Nullable Object[], T> result =
                picker != null ? picker : terms.outputs(select.outputs()).andThen(mapping::map);
        return hit -> result.apply(hit.row());
    }
}
