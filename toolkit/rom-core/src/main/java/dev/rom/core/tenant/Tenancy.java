package dev.rom.core.tenant;

import dev.rom.core.Condition;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.error.ConversionException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells which rows are a tenant's.
 *
 * @param attribute what holds a tenant's id
 * @param shared the relations and tables that belong to no tenant
 */
record Tenancy(String attribute, Set<String> shared) {
    /** What has been worked out for one container, which keeps it. */
    private static final class Known {
        private final Map<List<Object>, List<Reference>> references = new ConcurrentHashMap<>();
        private final Map<List<Object>, List<Reference>> owners = new ConcurrentHashMap<>();
    }

    static String describe(Schema schema) {
        return "Relation '" + schema.relation() + "' (gateway '" + schema.gateway() + "')";
    }

    boolean isShared(Schema schema) {
        return isShared(schema.relation());
    }

    boolean isShared(String name) {
        return shared.contains(Names.snakeCase(name));
    }

    boolean hasAttribute(Relation<?> relation) {
        return relation.schema().find(attribute).isPresent();
    }

    /** Returns a tenant's id as the attribute stores it. A misfit is the resolver's mistake, not the caller's. */
    Object stored(Schema schema, Object tenant) {
        try {
            return Objects.requireNonNull(schema.field(attribute).type().toStored(tenant));
        } catch (ConversionException unfit) {
            throw new TenantException(describe(schema) + " cannot hold the current tenant's id, a "
                    + tenant.getClass().getSimpleName() + ", in '" + attribute + "'. Give tenants.as(...) or return"
                    + " from the TenantResolver a value of that attribute's type; text is not parsed.");
        }
    }

    /** Returns what a tenant's rows of a whole relation meet. */
    Condition scope(Relation<?> relation, Object tenant) {
        if (hasAttribute(relation)) {
            stored(relation.schema(), tenant);
            return relation.attr(attribute).eq(tenant);
        }
        Reference owner = owners(relation).get(0);
        Relation<?> parents = rows(owner.parent(relation), tenant);
        List<String> key = owner.parentKey();
        if (key.size() == 1) {
            return relation.attr(owner.key().get(0)).in(parents.select(key.get(0)));
        }
        return Condition.exists(parents.where(Condition.allOf(IntStream.range(0, key.size())
                .mapToObj(i ->
                        parents.attr(key.get(i)).eq(relation.attr(owner.key().get(i))))
                .toList())));
    }

    /** Returns all of a tenant's rows, also those that another plugin hides. */
    Relation<?> rows(Relation<?> relation, Object tenant) {
        return relation.without(Plugin.class).without(TenantColumn.class).where(scope(relation, tenant));
    }

    /** Returns the ways in which a relation's rows refer to rows of tenants. */
    List<Reference> references(Relation<?> relation) {
        return known(relation)
                .references
                .computeIfAbsent(List.of(this, relation.schema()), key -> new ReferenceFinder(this, relation).find());
    }

    /** Returns the references by which a relation without the attribute has a tenant; none if it has the attribute. */
    List<Reference> owners(Relation<?> relation) {
        if (hasAttribute(relation)) {
            return List.of();
        }
        return known(relation).owners.computeIfAbsent(List.of(this, relation.schema()), key -> findOwners(relation));
    }

    private List<Reference> findOwners(Relation<?> relation) {
        // The nearest owner comes first, so that following first owners never goes round in a circle.
        List<Reference> owners = required(relation)
                .filter(reference -> distance(reference.parent(relation), relation) >= 0)
                .sorted(Comparator.comparing(reference -> distance(reference.parent(relation), relation)))
                .toList();
        if (owners.isEmpty()) {
            throw new TenantException(describe(relation.schema()) + " has no attribute '" + attribute
                    + "', and no required reference to a relation that has, by a key that is unique across tenants"
                    + " and of one table only. Add one, or name '"
                    + relation.schema().relation() + "' among the shared relations."
                    + Suggestions.among(
                            attribute,
                            "Attributes",
                            relation.schema().fields().stream().map(Field::name).toList()));
        }
        return owners;
    }

    /** Counts the required references up to a relation with the attribute, not through the child; -1 if none is. */
    private int distance(Relation<?> start, Relation<?> child) {
        Set<Schema> seen = new HashSet<>(List.of(child.schema()));
        List<Relation<?>> level = List.of(start);
        for (int steps = 0; !level.isEmpty(); steps++) {
            List<Relation<?>> next = new ArrayList<>();
            for (Relation<?> relation : level) {
                if (hasAttribute(relation)) {
                    return steps;
                } else if (seen.add(relation.schema())) {
                    required(relation).forEach(reference -> next.add(reference.parent(relation)));
                }
            }
            level = next;
        }
        return -1;
    }

    private Stream<Reference> required(Relation<?> relation) {
        Schema schema = relation.schema();
        return references(relation).stream()
                .filter(reference ->
                        reference.parent(relation).schema().gateway().equals(schema.gateway()))
                .filter(reference -> leadsToOneRow(relation, reference))
                .filter(reference -> reference.key().stream()
                        .map(schema::field)
                        .allMatch(field -> !field.column().nullable()
                                || schema.primaryKey().contains(field)));
    }

    /**
     * A key that is unique only within a tenant, or that may be of several tables, can match rows of several tenants.
     * Each of those would then see the row that holds it.
     */
    private boolean leadsToOneRow(Relation<?> relation, Reference reference) {
        Schema parent = reference.parent(relation).schema();
        DatasetName table = parent.dataset();
        boolean unique = parent.uniqueKeys().isEmpty()
                || parent.uniqueKeys().stream()
                        .anyMatch(key -> reference.parentKey().containsAll(key.columns()));
        boolean enforced = relation.schema().foreignKeys().stream()
                .anyMatch(key ->
                        key.columns().equals(reference.key()) && key.target().equals(table));
        return unique
                && (enforced
                        || references(relation).stream()
                                .filter(other -> other.key().equals(reference.key()))
                                .allMatch(other -> other.parent(relation)
                                        .schema()
                                        .dataset()
                                        .equals(table)));
    }

    private static Known known(Relation<?> relation) {
        return relation.container().collaborator(Known.class, Known::new);
    }
}
