package dev.rom.core.graph;

import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.internal.write.Values;
import dev.rom.core.schema.Link;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Saves a graph level by level: first what a level refers to, then its own rows, then what refers to them. */
final class Saver {
    final Container container;
    final Policies policies;

    Saver(Container container, Policies policies) {
        this.container = container;
        this.policies = policies;
    }

    /** Takes rows of one relation, each already matched with its stored row if it has one. */
    void save(Relation<?> relation, List<Vertex> level) {
        Map<Link, List<Vertex>> mentions = new LinkedHashMap<>();
        for (Vertex vertex : level) {
            vertex.nested.keySet().forEach(link -> mentions.computeIfAbsent(link, first -> new ArrayList<>())
                    .add(vertex));
        }
        mentions.forEach((link, owners) -> {
            if (link.hops().get(0).toParent()) {
                new SharedRows(this, link, owners).saveAsParents();
            }
        });
        write(relation, level);
        mentions.forEach((link, owners) -> {
            if (link.hops().size() > 1) {
                new SharedRows(this, link, owners).saveAndLink();
            } else if (!link.hops().get(0).toParent()) {
                new OwnedRows(this, link, owners).save();
            }
        });
    }

    /** Returns what an association leads to in the store, for each owner in order. A new owner has nothing. */
    List<List<Struct>> stored(Link link, List<Vertex> owners) {
        List<Struct> rows = owners.stream()
                .filter(owner -> owner.before != null)
                .map(Vertex::row)
                .toList();
        Iterator<List<Struct>> found = Batch.associated(
                        container.relation(link.hops().get(0).from()), link, rows)
                .iterator();
        List<List<Struct>> all = new ArrayList<>(owners.size());
        owners.forEach(owner -> all.add(owner.before == null ? List.of() : found.next()));
        return all;
    }

    /** Updates come first, since they may free a unique value that a new row takes. */
    private static void write(Relation<?> relation, List<Vertex> level) {
        List<Vertex> fresh = new ArrayList<>();
        for (Vertex vertex : level) {
            Struct before = vertex.before;
            Map<String, @Nullable Object> changes =
                    before == null ? vertex.values : Values.diff(vertex.schema, before, vertex.values);
            if (before == null) {
                fresh.add(vertex);
            } else if (!changes.isEmpty()) {
                vertex.requireWritable();
                vertex.written(Values.narrowed(relation, before)
                        .commands()
                        .expecting(before)
                        .update(changes)
                        .orElseThrow(() -> new NotFoundException(vertex.schema.relation())));
            }
        }
        List<Struct> created = relation.commands()
                .createAll(fresh.stream().map(vertex -> vertex.values).toList());
        for (int i = 0; i < fresh.size(); i++) {
            fresh.get(i).written(created.get(i));
        }
    }
}
