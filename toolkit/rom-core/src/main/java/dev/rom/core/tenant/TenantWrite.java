package dev.rom.core.tenant;

import dev.rom.core.Assignment;
import dev.rom.core.Expression;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.Write;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.ForeignKeyViolationException;
import dev.rom.core.internal.run.Keys;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Schema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps one create or update inside its tenant. */
final class TenantWrite {
    private final Tenancy tenancy;
    private final Object tenant;
    private final Write write;
    private final Relation<?> relation;
    private final Schema schema;
    private final boolean creates;

    /** The values that an upsert sets in a stored row, as one row. */
    private final Struct assigned;

    TenantWrite(Tenancy tenancy, Object tenant, Write write) {
        this.tenancy = tenancy;
        this.tenant = tenant;
        this.write = write;
        this.relation = write.relation();
        this.schema = relation.schema();
        this.creates = write.kind() == Write.Kind.CREATE;
        Struct values = Struct.of(Map.of());
        for (Assignment one : write.upsert().map(Upsert::assignments).orElse(List.of())) {
            String name = schema.field(one.name()).name();
            values = values.has(name) ? values : values.with(name, one.value());
        }
        this.assigned = values;
    }

    long proceed(Plugin.Chain next) {
        Write owned = tenancy.hasAttribute(relation) ? stamped() : write;
        // References with the same attributes are alternatives, as with a parent of several kinds.
        Map<List<String>, List<Reference>> references = tenancy.references(relation).stream()
                .collect(Collectors.groupingBy(Reference::key, LinkedHashMap::new, Collectors.toList()));
        List<Runnable> afterwards = new ArrayList<>();
        references.forEach((key, alternatives) -> {
            Map<Object, Object[]> keys = keys(alternatives.get(0));
            Map<Object, Object[]> arriving = arriving(alternatives, keys);
            requireParents(alternatives, keys);
            if (!arriving.isEmpty() && write.upsert().isPresent()) {
                // An upsert leaves another tenant's row alone, so the parent that it brings may never arrive.
                afterwards.add(() -> requireParents(alternatives, arriving));
            }
        });
        if (afterwards.isEmpty()) {
            return next.proceed(owned);
        }
        return relation.commands().atomically(() -> {
            long count = next.proceed(owned);
            afterwards.forEach(Runnable::run);
            return count;
        });
    }

    private Write stamped() {
        String name = tenancy.attribute();
        Object own = Keys.normal(tenancy.stored(schema, tenant));
        if (assigned.has(name)) {
            requireOwn(assigned.get(name), own);
        }
        return write.mapRows(row -> {
            Object given = row.has(name) ? row.get(name) : null;
            if (given != null) {
                requireOwn(given, own);
                return row;
            }
            return creates || row.has(name) ? row.with(name, tenant) : row;
        });
    }

    private void requireOwn(@Nullable Object given, Object own) {
        if (given == null
                || given instanceof Expression<?>
                || !Keys.normal(stored(tenancy.attribute(), given)).equals(own)) {
            throw refusal("gives '" + tenancy.attribute() + "' something other than the current tenant's id. Leave"
                    + " it out; to move a row, use tenants.across(...).");
        }
    }

    /** Returns the distinct stored keys that the write refers to, by their normal form. */
    private Map<Object, Object[]> keys(Reference reference) {
        Map<Object, Object[]> keys = new LinkedHashMap<>();
        boolean owner = tenancy.owners(relation).contains(reference);
        for (Struct row : write.rows()) {
            if (creates) {
                requireGiven(row, reference.key(), owner);
            }
            collect(row, reference.key(), !creates || write.upsert().isPresent(), keys);
        }
        collect(assigned, reference.key(), true, keys);
        return keys;
    }

    private void requireGiven(Struct row, List<String> key, boolean owner) {
        for (String name : key) {
            boolean defaulted = !row.has(name) && schema.field(name).column().fill() == Column.Fill.DEFAULT;
            if (defaulted || (owner && (!row.has(name) || row.get(name) == null))) {
                throw refusal("has no value for '" + name + "', which must refer to a row of its tenant. Give one.");
            }
        }
    }

    private void collect(Struct row, List<String> key, boolean changesRows, Map<Object, Object[]> keys) {
        List<String> given = key.stream().filter(row::has).toList();
        if (given.isEmpty() || given.stream().anyMatch(name -> row.get(name) == null)) {
            return;
        }
        if (given.stream().anyMatch(name -> row.get(name) instanceof Expression<?>)) {
            throw refusal("computes " + key + ", which could then refer to another tenant's row. Give values.");
        }
        if (given.size() == key.size()) {
            Object[] parts = key.stream()
                    .map(name -> stored(name, Objects.requireNonNull(row.get(name))))
                    .toArray();
            keys.putIfAbsent(Keys.normal(parts), parts);
        } else if (changesRows) {
            throw refusal("sets only " + given + " of the reference " + key + ", which could then refer to another"
                    + " tenant's row. Give all its parts.");
        }
    }

    /** Takes out and returns the keys of parents that the same create brings. */
    private Map<Object, Object[]> arriving(List<Reference> alternatives, Map<Object, Object[]> keys) {
        Map<Object, Object[]> arriving = new LinkedHashMap<>();
        for (Reference reference : alternatives) {
            if (creates && !keys.isEmpty() && reference.target().equals(schema.relation())) {
                write.rows().forEach(row -> collect(row, reference.parentKey(), false, arriving));
            }
        }
        arriving.keySet().retainAll(keys.keySet());
        keys.keySet().removeAll(arriving.keySet());
        return arriving;
    }

    /** Another tenant's row gets the answer that a missing one does, so that nobody can tell that it exists. */
    private void requireParents(List<Reference> alternatives, Map<Object, Object[]> keys) {
        List<Parents> parents = alternatives.stream()
                .map(reference -> new Parents(tenancy.rows(reference.parent(relation), tenant), reference.parentKey()))
                .toList();
        Collection<Object[]> missing = keys.values();
        for (Parents candidates : parents) {
            missing = candidates.notFound(missing);
        }
        for (Object[] key : missing) {
            if (parents.stream().noneMatch(candidates -> candidates.matchesLoosely(key))) {
                Reference first = alternatives.get(0);
                throw new ForeignKeyViolationException(
                        schema.relation(), first.constraint().isEmpty() ? null : first.constraint(), first.key(), null);
            }
        }
    }

    private Object stored(String name, Object value) {
        try {
            return Objects.requireNonNull(schema.field(name).type().toStored(value));
        } catch (ConversionException unfit) {
            throw new ConversionException(
                    Tenancy.describe(schema) + " cannot use a value for attribute '" + name + "': " + unfit.getMessage()
                            + ".",
                    unfit.getCause());
        }
    }

    private TenantException refusal(String what) {
        return new TenantException(Tenancy.describe(schema) + " belongs to tenants, and this write " + what);
    }
}
