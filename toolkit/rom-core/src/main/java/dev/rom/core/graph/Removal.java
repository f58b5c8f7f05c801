package dev.rom.core.graph;

import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.write.Atomic;
import dev.rom.core.internal.write.Values;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Deletes or detaches the rows that are missing from a graph, and first does with their own rows what was chosen. */
final class Removal {
    private final Saver saver;
    private int depth;

    Removal(Saver saver) {
        this.saver = saver;
    }

    void remove(Link link, Missing action, List<Struct> rows) {
        if (rows.isEmpty() || action == Missing.KEEP) {
            return;
        }
        Relation<?> relation = saver.container.relation(link.target());
        List<String> key = Values.primaryKey(relation.schema());
        List<String> foreign = link.hops().get(0).toKey();
        if (key.isEmpty() || (action == Missing.DETACH && !canBeNull(relation.schema(), foreign))) {
            throw new UsageException("A graph cannot " + (action == Missing.DETACH ? "detach" : "delete")
                    + " rows of '" + link.name() + "': relation '" + link.target() + "' "
                    + (key.isEmpty() ? "has no primary key." : "requires " + foreign + ". Choose to delete them."));
        }
        if (action == Missing.DELETE) {
            release(relation, rows);
        }
        for (Relation<?> view :
                Batch.views(relation, key, rows.stream().map(Struct::toMap).toList())) {
            if (action == Missing.DELETE) {
                view.delete();
            } else {
                view.update(Batch.nulls(foreign));
            }
        }
    }

    private void release(Relation<?> relation, List<Struct> rows) {
        int most = saver.container.limits().maxDepth();
        if (++depth > most) {
            throw new InvalidInputException(
                    "The rows to delete from relation '" + relation.schema().relation() + "' are nested more than "
                            + most + " deep. The limit is maxDepth (rom.limits.max-depth).");
        }
        for (Link link : relation.associations().values()) {
            Missing action = saver.policies.chosen().getOrDefault(link, Missing.KEEP);
            Link.Hop hop = link.hops().get(0);
            if (action == Missing.KEEP) {
                continue;
            }
            Relation<?> next = saver.container.relation(hop.to());
            Atomic.requireGateway(relation, next, "A graph");
            if (link.hops().size() == 1) {
                remove(
                        link,
                        action,
                        Batch.associated(relation, link, rows).stream()
                                .flatMap(List::stream)
                                .toList());
            } else {
                List<Map<String, @Nullable Object>> keys = rows.stream()
                        .map(row -> Batch.renamed(row, relation.schema(), hop.fromKey(), next.schema(), hop.toKey()))
                        .filter(key -> !key.containsValue(null))
                        .toList();
                Batch.views(next, hop.toKey(), keys).forEach(Relation::delete);
            }
        }
        depth--;
    }

    private static boolean canBeNull(Schema schema, List<String> names) {
        return names.stream().allMatch(name -> schema.field(name).column().nullable());
    }
}
