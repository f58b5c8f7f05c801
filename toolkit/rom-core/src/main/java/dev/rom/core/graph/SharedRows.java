package dev.rom.core.graph;

import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.internal.write.Entries;
import dev.rom.core.internal.write.Values;
import dev.rom.core.plugin.SoftDelete;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Saves the rows of one {@code belongsTo}, or of one association through link rows, for all owners of a level at once. */
final class SharedRows {
    private final Saver saver;
    private final Link link;
    private final List<Vertex> owners;
    private final Relation<?> relation;
    private final Schema schema;
    private final List<String> referenced;

    SharedRows(Saver saver, Link link, List<Vertex> owners) {
        this.saver = saver;
        this.link = link;
        this.owners = owners;
        this.relation = saver.container.relation(link.target());
        this.schema = relation.schema();
        this.referenced = link.hops().get(link.hops().size() - 1).toKey();
    }

    /** Saves the rows, and gives their owners the foreign keys. */
    void saveAsParents() {
        List<String> foreign = link.hops().get(0).fromKey();
        save((index, row) -> {
            Struct before = owners.get(index).before;
            return before != null
                    && Objects.equals(
                            keyOf(row),
                            Values.key(
                                    schema,
                                    referenced,
                                    Batch.renamed(before, owners.get(index).schema, foreign, schema, referenced)::get));
        });
        for (Vertex owner : owners) {
            List<Vertex> parent = rowsOf(owner);
            Map<String, @Nullable Object> key = parent.isEmpty()
                    ? Batch.nulls(foreign)
                    : Batch.renamed(parent.get(0).row(), schema, referenced, owner.schema, foreign);
            key.forEach((name, value) -> {
                Object given = owner.values.get(name);
                boolean chosen = !Entries.isUnset(given)
                        && (owner.before == null || !Values.same(owner.schema, name, owner.before.get(name), given));
                if (value == null && !Entries.isUnset(given)) {
                    return; // a record that holds the key, and has not loaded the row
                } else if (chosen && !Values.same(owner.schema, name, value, given)) {
                    throw owner.refuse(
                            "has a '" + name + "' that is not the key of its '" + link.name() + "'. Give one of them");
                }
                owner.values.put(name, value);
            });
        }
    }

    /** Saves the rows, and makes the owners' link rows match. */
    void saveAndLink() {
        Link.Hop toLinks = link.hops().get(0);
        Relation<?> links = saver.container.relation(toLinks.to());
        List<String> toTarget = link.hops().get(1).fromKey();
        List<Map<List<Object>, Struct>> linked = saver.stored(link, owners).stream()
                .map(rows -> Batch.byKey(schema, referenced, rows))
                .toList();
        save((index, row) -> linked.get(index).containsKey(keyOf(row)));
        List<Map<String, @Nullable Object>> added = new ArrayList<>();
        List<Map<String, @Nullable Object>> removed = new ArrayList<>();
        for (int i = 0; i < owners.size(); i++) {
            Vertex owner = owners.get(i);
            Map<List<Object>, Struct> had = linked.get(i);
            Map<List<Object>, Struct> wanted = Batch.byKey(
                    schema, referenced, rowsOf(owner).stream().map(Vertex::row).toList());
            Function<Struct, Map<String, @Nullable Object>> linkRow = target -> {
                owner.requireWritable();
                Map<String, @Nullable Object> row =
                        Batch.renamed(owner.row(), owner.schema, toLinks.fromKey(), links.schema(), toLinks.toKey());
                row.putAll(Batch.renamed(target, schema, referenced, links.schema(), toTarget));
                return row;
            };
            except(wanted, had).map(linkRow).forEach(added::add);
            if (saver.policies.of(link) != Missing.KEEP || (!link.many() && !wanted.isEmpty())) {
                except(had, wanted).map(linkRow).forEach(removed::add);
            }
        }

        List<String> both = Stream.concat(toLinks.toKey().stream(), toTarget.stream())
                .distinct()
                .toList();
        Batch.views(links, both, removed).forEach(Relation::delete);
        if (saver.clashes.metIn(links)) {
            makeRoom(links, both, added);
        }
        saver.clashes.watch(links, added.size(), () -> links.insertAll(added));
    }

    /** Leaves out links that exist though the association's view hides their rows, and purges softly deleted ones. */
    private static void makeRoom(Relation<?> links, List<String> names, List<Map<String, @Nullable Object>> added) {
        Relation<?> all = links.without(SoftDelete.class);
        // Only what has been seen to be hidden may go: a delete would also reach a link that another save has just
        // made.
        Map<List<Object>, Struct> stored = Batch.find(all, names, added);
        Map<List<Object>, Struct> present = Batch.find(links, names, added);
        added.removeIf(row -> present.containsKey(Values.key(links.schema(), names, row::get)));
        List<Map<String, @Nullable Object>> hidden = added.stream()
                .filter(row -> stored.containsKey(Values.key(links.schema(), names, row::get)))
                .toList();
        Batch.views(all, names, hidden).forEach(Relation::delete);
    }

    /** Finds the stored rows, and saves each row once however often the input has it. */
    private void save(BiPredicate<Integer, Struct> linkedBefore) {
        Map<List<String>, List<Vertex>> byIdentity = new LinkedHashMap<>();
        owners.forEach(owner -> rowsOf(owner).forEach(row -> byIdentity
                .computeIfAbsent(identity(row), first -> new ArrayList<>())
                .add(row)));
        byIdentity.forEach(this::find);
        Map<Object, Vertex> distinct = new LinkedHashMap<>();
        Map<Vertex, Vertex> repeats = new LinkedHashMap<>();
        for (int i = 0; i < owners.size(); i++) {
            for (Vertex row : rowsOf(owners.get(i))) {
                if (row.before == null) {
                    owners.get(i).requireWritable();
                }
                row.frozen = row.before != null && (owners.get(i).frozen || !linkedBefore.test(i, row.before));
                List<String> names = identity(row);
                Object key = row.before != null
                        ? keyOf(row.before)
                        : names.isEmpty() ? null : List.of(names, Objects.requireNonNull(row.key(names)));
                Vertex first = distinct.putIfAbsent(key == null ? row : key, row);
                if (first != null) {
                    merge(row, first);
                    repeats.put(row, first);
                }
            }
        }
        saver.saveShared(relation, List.copyOf(distinct.values()));
        repeats.forEach((repeat, first) -> repeat.written(first.row()));
    }

    private void find(List<String> names, List<Vertex> rows) {
        if (names.isEmpty()) {
            return;
        }
        Map<List<Object>, Struct> stored = Batch.find(relation, names, Vertex.valuesOf(rows));
        if (!stored.isEmpty()
                && names.stream()
                        .anyMatch(name -> schema.field(name).type().stored().matchesLoosely())) {
            respell(
                    names,
                    rows.stream()
                            .filter(row -> !stored.containsKey(row.key(names)))
                            .toList());
        }
        boolean generated = names.stream().anyMatch(name -> Entries.isGeneratedKey(schema, schema.field(name)));
        for (Vertex row : rows) {
            Struct found = stored.get(row.key(names));
            if (found != null) {
                row.match(found);
            } else if (generated) {
                throw row.refuse("has a key " + names + " that no row has. Leave the key out to create one");
            }
        }
    }

    /** Gives rows the stored spelling of a key that the store finds and Java does not, as under a case-blind collation. */
    private void respell(List<String> names, List<Vertex> rows) {
        Map<List<Object>, Struct> found = Batch.find(relation, names, Vertex.valuesOf(rows));
        if (found.isEmpty()) {
            return;
        }
        if (rows.size() == 1) {
            Struct stored = found.values().iterator().next();
            names.forEach(name -> rows.get(0).values.put(name, stored.get(name)));
        } else {
            respell(names, rows.subList(0, rows.size() / 2));
            respell(names, rows.subList(rows.size() / 2, rows.size()));
        }
    }

    /** Returns the first unique key that the row has all values of, if any. */
    private List<String> identity(Vertex row) {
        return schema.uniqueKeys().stream()
                .map(Constraint::columns)
                .filter(names -> row.key(names) != null)
                .findFirst()
                .orElse(List.of());
    }

    private void merge(Vertex repeat, Vertex first) {
        repeat.values.forEach((name, value) -> {
            if (first.values.containsKey(name) && !Values.same(schema, name, first.values.get(name), value)) {
                throw repeat.refuse("is in the graph twice, with different values for '" + name + "'");
            }
            first.values.put(name, value);
        });
        repeat.nested.forEach((association, rows) -> {
            List<Vertex> known = first.nested.putIfAbsent(association, rows);
            if (known != null && !alike(known, rows)) {
                throw repeat.refuse("is in the graph twice, with different rows for '" + association.name() + "'");
            }
        });
        first.frozen &= repeat.frozen;
    }

    private static boolean alike(List<Vertex> these, List<Vertex> those) {
        return these.size() == those.size()
                && IntStream.range(0, these.size()).allMatch(i -> {
                    Vertex one = these.get(i);
                    Vertex other = those.get(i);
                    return Struct.of(one.values).equals(Struct.of(other.values))
                            && one.nested.keySet().equals(other.nested.keySet())
                            && one.nested.entrySet().stream()
                                    .allMatch(entry -> alike(
                                            entry.getValue(), other.nested.getOrDefault(entry.getKey(), List.of())));
                });
    }

    private List<Vertex> rowsOf(Vertex owner) {
        return owner.nested.getOrDefault(link, List.of());
    }

    private @Nullable List<Object> keyOf(Struct row) {
        return Values.key(schema, referenced, row::get);
    }

    private static Stream<Struct> except(Map<List<Object>, Struct> rows, Map<List<Object>, Struct> others) {
        return rows.entrySet().stream()
                .filter(entry -> !others.containsKey(entry.getKey()))
                .map(Map.Entry::getValue);
    }
}
