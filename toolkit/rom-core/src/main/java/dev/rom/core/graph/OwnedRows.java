package dev.rom.core.graph;

import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.write.Entries;
import dev.rom.core.internal.write.Values;
import dev.rom.core.schema.Link;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Saves the rows of one {@code hasMany} or {@code hasOne}, for all parents of a level at once. */
final class OwnedRows {
    private final Saver saver;
    private final Link link;
    private final Link.Hop hop;
    private final List<Vertex> parents;
    private final Relation<?> relation;
    private final List<String> primaryKey;
    /** Rows that name a primary key which their parent does not have. */
    private final List<Vertex> strangers = new ArrayList<>();

    OwnedRows(Saver saver, Link link, List<Vertex> parents) {
        this.saver = saver;
        this.link = link;
        this.hop = link.hops().get(0);
        this.parents = parents;
        this.relation = saver.container.relation(link.target());
        this.primaryKey = Values.primaryKey(relation.schema());
    }

    void save() {
        List<List<Struct>> stored = saver.stored(link, parents);
        List<Vertex> level = new ArrayList<>();
        List<Struct> missing = new ArrayList<>();
        for (int i = 0; i < parents.size(); i++) {
            Vertex parent = parents.get(i);
            List<Vertex> children = parent.nested.getOrDefault(link, List.of());
            Collection<Struct> left = match(parent, children, stored.get(i));
            if (!left.isEmpty() && saver.policies.of(link) != Missing.KEEP) {
                parent.requireWritable();
                missing.addAll(left);
            } else if (!left.isEmpty() && !link.many() && !children.isEmpty()) {
                throw children.get(0).refuse("would be a second one. Choose to delete or detach the stored row");
            }
            level.addAll(children);
        }
        Map<List<Object>, Struct> foreign = Batch.find(relation, primaryKey, Vertex.valuesOf(strangers));
        for (Vertex stranger : strangers) {
            if (foreign.containsKey(stranger.key(primaryKey))) {
                throw notOwn(stranger);
            }
        }
        new Removal(saver).remove(link, saver.policies.of(link), missing);
        saver.save(relation, level);
    }

    /** Pairs the children with the parent's stored rows, and returns those that are left over. */
    private Collection<Struct> match(Vertex parent, List<Vertex> children, List<Struct> stored) {
        if (primaryKey.isEmpty() && !stored.isEmpty()) {
            throw new UsageException("A graph finds the rows of '" + link.name() + "' by primary key, and relation '"
                    + link.target() + "' has none.");
        }
        Map<List<Object>, Struct> left = Batch.byKey(relation.schema(), primaryKey, stored);
        Set<List<Object>> seen = new HashSet<>();
        for (Vertex child : children) {
            adopt(parent, child);
            List<Object> key = child.key(primaryKey);
            if (key == null && !link.many()) {
                key = left.keySet().stream().findFirst().orElse(null);
            }
            if (key != null && !seen.add(key)) {
                throw child.refuse("has the same " + primaryKey + " as another row of its parent");
            }
            Struct found = key == null ? null : left.remove(key);
            child.frozen = parent.frozen;
            if (found != null) {
                child.match(found);
                continue;
            }
            parent.requireWritable();
            if (key != null && parent.before != null && hasGeneratedKey()) {
                throw notOwn(child);
            } else if (key != null) {
                strangers.add(child);
            }
        }
        return left.values();
    }

    private void adopt(Vertex parent, Vertex child) {
        Batch.renamed(parent.row(), parent.schema, hop.fromKey(), child.schema, hop.toKey())
                .forEach((name, value) -> {
                    Object given = child.values.put(name, value);
                    if (value == null) {
                        throw parent.refuse(
                                "has no value in " + hop.fromKey() + " for '" + link.name() + "' to refer to");
                    } else if (!Entries.isUnset(given) && !Values.same(child.schema, name, value, given)) {
                        throw child.refuse("has a '" + name + "' that is not its parent's. Leave it out");
                    }
                });
        // A row that was read may lead back to its parent, which is saved already.
        for (Link back : List.copyOf(child.nested.keySet())) {
            Link.Hop first = back.hops().get(0);
            if (first.toParent() && first.fromKey().equals(hop.toKey())) {
                List<Object> own = Values.key(parent.schema, hop.fromKey(), parent.row()::get);
                for (Vertex named : Objects.requireNonNull(child.nested.remove(back))) {
                    List<Object> key = named.key(hop.fromKey());
                    if (key != null && !key.equals(own)) {
                        throw child.refuse("has a '" + back.name() + "' that is not its parent. Leave it out");
                    }
                }
            }
        }
    }

    private boolean hasGeneratedKey() {
        return relation.schema().primaryKey().stream()
                .anyMatch(field -> Entries.isGeneratedKey(relation.schema(), field));
    }

    /** The same words whether or not the row exists, which an end user has no business learning. */
    private InvalidInputException notOwn(Vertex child) {
        return child.refuse(
                "has a key " + primaryKey + " that does not belong to this parent. Leave the key out to add a row");
    }
}
