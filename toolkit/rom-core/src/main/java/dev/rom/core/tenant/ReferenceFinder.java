package dev.rom.core.tenant;

import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Gathers a relation's references from its foreign keys, and from the associations that either side declares. */
final class ReferenceFinder {
    private final Tenancy tenancy;
    private final Schema schema;
    private final Container container;
    private final Map<List<Object>, Reference> found = new LinkedHashMap<>();

    ReferenceFinder(Tenancy tenancy, Relation<?> relation) {
        this.tenancy = tenancy;
        this.schema = relation.schema();
        this.container = relation.container();
    }

    List<Reference> find() {
        schema.foreignKeys().forEach(this::add);
        for (Relation<?> relation : container.relations()) {
            relation.associations().values().forEach(link -> link.hops().forEach(this::add));
        }
        return List.copyOf(found.values());
    }

    private void add(ForeignKey key) {
        List<Schema> parents = container.relations().stream()
                .map(Relation::schema)
                .filter(other -> other.gateway().equals(schema.gateway())
                        && other.dataset().equals(key.target()))
                .toList();
        if (parents.isEmpty()
                && !key.columns().contains(tenancy.attribute())
                && !tenancy.isShared(key.target().name())) {
            throw new TenantException(Tenancy.describe(schema) + " refers by " + key.columns() + " to table '"
                    + key.target() + "', which has no relation, so its rows may be any tenant's. Register a relation"
                    + " for it, or name it among the shared ones.");
        }
        for (Schema parent : parents) {
            List<String> parentKey = key.targetColumns().isEmpty()
                    ? parent.primaryKey().stream().map(Field::name).toList()
                    : key.targetColumns().stream()
                            .flatMap(column ->
                                    Names.find(
                                            parent.fields(),
                                            field -> field.column().name(),
                                            column)
                                            .stream())
                            .map(Field::name)
                            .toList();
            if (parentKey.size() == key.columns().size()) {
                add(key.name(), key.columns(), parent, parentKey);
            }
        }
    }

    private void add(Link.Hop hop) {
        boolean up = hop.toParent();
        if (!schema.relation().equals(up ? hop.from() : hop.to())) {
            return;
        }
        Schema parent = container.relation(up ? hop.to() : hop.from()).schema();
        List<String> parentKey = up ? hop.toKey() : hop.fromKey();
        // An association on values that many rows share points at no row in particular.
        boolean identifies = parent.uniqueKeys().isEmpty()
                || parent.uniqueKeys().stream().anyMatch(unique -> unique.columns().stream()
                        .allMatch(name -> parentKey.contains(name) || name.equals(tenancy.attribute())));
        if (identifies) {
            add("", up ? hop.fromKey() : hop.toKey(), parent, parentKey);
        }
    }

    private void add(String constraint, List<String> key, Schema parent, List<String> parentKey) {
        List<Integer> kept = IntStream.range(0, key.size())
                .filter(i -> !key.get(i).equals(tenancy.attribute()))
                .boxed()
                .toList();
        if (!kept.isEmpty() && !tenancy.isShared(parent)) {
            Reference reference = new Reference(
                    constraint,
                    kept.stream().map(key::get).toList(),
                    parent.relation(),
                    kept.stream().map(parentKey::get).toList());
            found.putIfAbsent(List.of(reference.key(), reference.target(), reference.parentKey()), reference);
        }
    }
}
