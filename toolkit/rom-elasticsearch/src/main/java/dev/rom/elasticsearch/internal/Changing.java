package dev.rom.elasticsearch.internal;

import dev.rom.core.internal.document.Mapped;
import dev.rom.core.internal.document.RowEdit;
import dev.rom.core.spi.Term;
import dev.rom.elasticsearch.ElasticsearchGateway;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** One call's updates or deletes. Each applies only to the version of the document that was found to match. */
final class Changing {
    private final Index index;
    private final Lookup lookup;
    private final @Nullable Object[] arguments;
    private final @Nullable List<String> ids;
    private final @Nullable RowEdit edit;
    private final ObjectNode query;
    private final boolean needsValues;

    /**
     * Translates the condition, which may be refused.
     *
     * @param edit the new values; null for a delete
     */
    Changing(Index index, @Nullable Term where, @Nullable Object[] arguments, @Nullable RowEdit edit, boolean returns) {
        this.index = index;
        this.lookup = new Lookup(index, where);
        this.arguments = arguments;
        this.ids = lookup.ids(arguments);
        this.edit = edit;
        this.query = ids == null ? new Conditions(index.documents, arguments).query(where) : Json.object();
        this.needsValues = returns || edit != null;
    }

    /** Returns an action for each of at most some matching documents. */
    List<Action> plan(long most) {
        List<Hit> hits = ids != null
                ? lookup.matching(ids, arguments)
                : search(query, most, index.settings.refresh() == ElasticsearchGateway.Refresh.NONE);
        return IntStream.range(0, hits.size())
                .mapToObj(row -> action(row, hits.get(row)))
                .toList();
    }

    /** Returns new actions for those documents of a conflict that still match. */
    List<Action> again(List<Action> conflicts) {
        Map<String, Integer> rows = conflicts.stream().collect(Collectors.toMap(Action::id, Action::row));
        List<String> changed = List.copyOf(rows.keySet());
        List<Hit> hits = ids != null
                ? lookup.matching(changed, arguments)
                : search(
                        Conditions.bool("filter", List.of(query, Conditions.terms("_id", changed))),
                        Long.MAX_VALUE,
                        true);
        return hits.stream()
                .map(hit -> action(Objects.requireNonNull(rows.get(hit.id())), hit))
                .toList();
    }

    private List<Hit> search(ObjectNode wanted, long most, boolean stale) {
        if (stale) {
            index.refresh();
        }
        ObjectNode request =
                Json.object("query", wanted).put("_source", needsValues).put("seq_no_primary_term", true);
        try (Search search = new Search(index, request, 0, most, false)) {
            return new Mapped<Hit, Hit>(() -> search, hit -> hit).toList();
        }
    }

    private Action action(int row, Hit hit) {
        @Nullable Object[] after = edit == null ? null : edit.apply(hit.row(), null);
        return new Action(row, hit.id(), hit, after);
    }
}
