package dev.rom.core.graph;

import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.internal.write.Values;
import dev.rom.core.plugin.internal.Stamps;
import dev.rom.core.schema.Link;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Saves a graph level by level: first what a level refers to, then its own rows, then what refers to them. */
final class Saver {
    final Container container;
    final Policies policies;
    final Clashes clashes;

    Saver(Container container, Policies policies, Clashes clashes) {
        this.clashes = clashes;
        this.container = container;
        this.policies = policies;
    }

    /** Takes rows of one relation, each already matched with its stored row if it has one. */
    void save(Relation<?> relation, List<Vertex> level) {
        save(relation, level, false);
    }

    /** As {@link #save(Relation, List)}, for rows that other saves may create too. */
    void saveShared(Relation<?> relation, List<Vertex> level) {
        save(relation, level, true);
    }

    private void save(Relation<?> relation, List<Vertex> level, boolean shared) {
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
        write(relation, level, shared);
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
    private void write(Relation<?> relation, List<Vertex> level, boolean shared) {
        List<Vertex> fresh = new ArrayList<>();
        for (Vertex vertex : level) {
            Struct before = vertex.before;
            if (before == null) {
                fresh.add(vertex);
                continue;
            }
            Map<String, @Nullable Object> changes = Values.diff(vertex.schema, before, vertex.values);
            Stamps.dropUnset(relation, changes);
            if (!changes.isEmpty()) {
                vertex.requireWritable();
                vertex.written(Values.narrowed(relation, before)
                        .commands()
                        .expecting(before)
                        .update(changes)
                        .orElseThrow(() -> new NotFoundException(vertex.schema.relation())));
            }
        }
        Supplier<List<Struct>> insert = () -> relation.commands().createAll(Vertex.valuesOf(fresh));
        List<Struct> created = shared ? clashes.watch(relation, fresh.size(), insert) : insert.get();
        for (int i = 0; i < fresh.size(); i++) {
            fresh.get(i).written(created.get(i));
        }
    }
}
