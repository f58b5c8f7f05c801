package dev.rom.elasticsearch.internal;

import dev.rom.core.internal.document.RowTerms;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads documents by id. Unlike a search it sees every write at once, without a refresh. */
final class Lookup {
    private static final int MOST_IDS = 2_000;

    private final Index index;
    private final @Nullable Term where;
    private final List<Term.Call> conditions;

    /** Takes a condition, which may name its rows by primary key. */
    Lookup(Index index, @Nullable Term where) {
        this.index = index;
        this.where = where;
        List<Term> all = where == null || SearchOperator.occursIn(where)
                ? List.of()
                : where instanceof Term.Call call && call.operator() == Builtin.AND ? call.arguments() : List.of(where);
        this.conditions = all.stream()
                .filter(Term.Call.class::isInstance)
                .map(Term.Call.class::cast)
                .toList();
    }

    static List<Hit> byIds(Index index, List<String> ids) {
        List<Hit> hits = new ArrayList<>();
        for (int from = 0; from < ids.size() && index.exists(); from += MOST_IDS) {
            byte[] request = Json.MAPPER.writeValueAsBytes(
                    Json.object("ids", ids.subList(from, Math.min(ids.size(), from + MOST_IDS))));
            hits.addAll(new Hits(index, index.send(false, "POST", "/" + index.name + "/_mget", request), false).hits);
        }
        return hits;
    }

    /** Returns the ids that the condition confines its rows to, or null if it does not. */
    @Nullable
    List<String> ids(@Nullable Object[] arguments) {
        Documents documents = index.documents;
        @Nullable Object[] key = new Object[documents.shape.width()];
        for (Term.Call call : conditions) {
            List<Term> terms = call.arguments();
            if (call.operator() == Builtin.EQ
                    && terms.get(0) instanceof Term.Read read
                    && terms.get(1) instanceof Term.Parameter parameter) {
                key[documents.shape.position(read)] = arguments[parameter.index()];
            } else if (call.operator() == Builtin.IN && terms.get(terms.size() - 1) instanceof Term.Parameters list) {
                List<Integer> positions = terms.stream()
                        .limit(terms.size() - 1L)
                        .map(documents.shape::position)
                        .toList();
                if (positions.containsAll(documents.key) && !positions.contains(-1)) {
                    return ((List<?>) Objects.requireNonNull(arguments[list.index()]))
                            .stream()
                                    .map(value -> {
                                        for (int i = 0; i < positions.size(); i++) {
                                            key[positions.get(i)] =
                                                    positions.size() == 1 ? value : ((Object[]) value)[i];
                                        }
                                        return documents.id(key);
                                    })
                                    .distinct()
                                    .toList();
                }
            }
        }
        return documents.key.stream().allMatch(position -> key[position] != null) ? List.of(documents.id(key)) : null;
    }

    /** Returns those of some documents that meet the condition, which has nothing in it that only a search can test. */
    List<Hit> matching(List<String> ids, @Nullable Object[] arguments) {
        Predicate<@Nullable Object[]> test = new RowTerms(index.documents.shape::position, arguments).test(where);
        List<Hit> hits = byIds(index, ids);
        hits.removeIf(hit -> !test.test(hit.row()));
        return hits;
    }
}
