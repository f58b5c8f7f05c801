package dev.rom.core.internal.setup;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.StoredType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Settles the keys of associations. Anything ambiguous or unknown is a problem that lists the candidates. */
public final class LinkResolver {
    private final Map<DeclaredSchema, Schema> schemas;
    private final List<String> problems;

    /** Takes the list that problems are added to. */
    public LinkResolver(Map<DeclaredSchema, Schema> schemas, List<String> problems) {
        this.schemas = schemas;
        this.problems = problems;
    }

    /** Settles all associations of a relation. */
    public Links resolve(DeclaredSchema owner) {
        Map<String, Link> settled = new LinkedHashMap<>();
        Map<String, String> broken = new HashMap<>();
        for (DeclaredAssociation association : owner.associations()) {
            String name = association.name();
            try {
                if (settled.containsKey(name) || schema(owner).find(name).isPresent()) {
                    throw new UsageException("Its name is taken by "
                            + (settled.containsKey(name) ? "another association." : "an attribute."));
                }
                settled.put(
                        name,
                        new Link(
                                name,
                                association.kind() == DeclaredAssociation.Kind.HAS_MANY,
                                hops(owner, association, 0)));
            } catch (UsageException wrong) {
                String problem = "Association '" + name + "' of " + owner.describe() + " cannot be settled. "
                        + wrong.getMessage();
                problems.add(problem);
                broken.put(name, problem);
            }
        }
        return new Links(Collections.unmodifiableMap(settled), broken);
    }

    private List<Link.Hop> hops(DeclaredSchema owner, DeclaredAssociation association, int depth) {
        DeclaredSchema target = relation(association.target());
        boolean toParent = association.kind() == DeclaredAssociation.Kind.BELONGS_TO;
        if (association.isDirect()) {
            String role = toParent ? association.name() : null;
            return List.of(hop(owner, target, toParent, association.foreignKey(), association.references(), role));
        }
        if (toParent || association.hasLoader()) {
            throw new UsageException("Only hasOne and hasMany without a loader can go through other relations.");
        }
        return association.path().isEmpty()
                ? through(owner, association, target)
                : path(owner, association, target, depth);
    }

    private List<Link.Hop> path(
            DeclaredSchema owner, DeclaredAssociation association, DeclaredSchema target, int depth) {
        if (depth > schemas.size() + owner.associations().size()) {
            throw new UsageException("It goes through itself.");
        }
        List<Link.Hop> hops = new ArrayList<>();
        DeclaredSchema at = owner;
        for (String name : association.path()) {
            DeclaredSchema from = at;
            DeclaredAssociation step = Names.find(from.associations(), DeclaredAssociation::name, name)
                    .orElseThrow(() ->
                            new UsageException("There is no association '" + name + "' in " + from.describe() + "."
                                    + Suggestions.among(
                                            name,
                                            "Associations",
                                            from.associations().stream()
                                                    .map(DeclaredAssociation::name)
                                                    .toList())));
            hops.addAll(hops(from, step, depth + 1));
            at = relation(step.target());
        }
        if (!at.equals(target)) {
            throw new UsageException("Its path ends at relation '" + at.name() + "', not at '" + target.name() + "'.");
        }
        return hops;
    }

    private List<Link.Hop> through(DeclaredSchema owner, DeclaredAssociation association, DeclaredSchema target) {
        List<DeclaredSchema> stops = new ArrayList<>(List.of(owner));
        association.through().forEach(type -> stops.add(relation(type)));
        stops.add(target);
        List<Link.Hop> hops = new ArrayList<>();
        for (int i = 1; i < stops.size(); i++) {
            DeclaredSchema from = stops.get(i - 1);
            DeclaredSchema to = stops.get(i);
            if (i == 1 && !association.foreignKey().isEmpty()) {
                hops.add(hop(from, to, false, association.foreignKey(), association.references(), null));
            } else if (i == stops.size() - 1 && !association.targetKey().isEmpty()) {
                hops.add(hop(from, to, true, association.targetKey(), List.of(), null));
            } else {
                hops.add(anyHop(from, to, hops.isEmpty() ? null : hops.get(hops.size() - 1)));
            }
        }
        return hops;
    }

    /** Finds the one step between two relations, in either direction, other than straight back. */
    private Link.Hop anyHop(DeclaredSchema from, DeclaredSchema to, Link.@Nullable Hop before) {
        List<Link.Hop> candidates = new ArrayList<>();
        from.associations().stream()
                .filter(declared -> declared.isDirect() && declared.target().isAssignableFrom(to.type()))
                .forEach(declared -> candidates.addAll(hops(from, declared, 0)));
        if (candidates.isEmpty()) {
            KeyFinder.find(schema(to), schema(from), List.of(), List.of(), null)
                    .forEach(key -> candidates.add(hop(from, to, false, key)));
            KeyFinder.find(schema(from), schema(to), List.of(), List.of(), null)
                    .forEach(key -> candidates.add(hop(from, to, true, key)));
        }
        List<Link.Hop> onward = candidates.stream()
                .distinct()
                .filter(hop -> before == null
                        || !hop.to().equals(before.from())
                        || !hop.fromKey().equals(before.toKey())
                        || !hop.toKey().equals(before.fromKey()))
                .toList();
        if (onward.size() != 1) {
            throw new UsageException((onward.isEmpty() ? "No key leads" : "Several keys lead") + " from '" + from.name()
                    + "' to '" + to.name()
                    + "'. Name them with foreignKey(...) and targetKey(...), or go through associations by name."
                    + Suggestions.list(
                            "Candidates",
                            onward.stream()
                                    .map(hop -> String.join(" + ", hop.toParent() ? hop.fromKey() : hop.toKey()))
                                    .toList()));
        }
        return onward.get(0);
    }

    private Link.Hop hop(
            DeclaredSchema from,
            DeclaredSchema to,
            boolean toParent,
            List<String> foreignKey,
            List<String> references,
            @Nullable String role) {
        Schema child = schema(toParent ? from : to);
        Schema parent = schema(toParent ? to : from);
        List<KeyFinder.Key> keys = KeyFinder.find(child, parent, foreignKey, references, role);
        if (keys.size() > 1) {
            throw new UsageException("Several foreign keys lead from '" + child.relation() + "' to '"
                    + parent.relation() + "'. Choose one with foreignKey(...)."
                    + Suggestions.list(
                            "Candidates",
                            keys.stream()
                                    .map(key -> String.join(" + ", key.child()))
                                    .toList()));
        }
        if (keys.isEmpty()) {
            throw new UsageException("No foreign key leads from '" + child.relation() + "' to '" + parent.relation()
                    + "', and no attribute is named '"
                    + KeyFinder.conventions(parent, role, true).get(0) + "'. Name it with foreignKey(...)."
                    + Suggestions.list(
                            "Attributes",
                            child.fields().stream().map(Field::name).toList()));
        }
        KeyFinder.Key key = keys.get(0);
        if (key.child().size() != key.parent().size()) {
            throw new UsageException("Its foreign key " + key.child() + " does not match the key " + key.parent()
                    + " of '" + parent.relation() + "'. Name what it refers to with references(...).");
        }
        for (int i = 0; i < key.child().size(); i++) {
            StoredType own = child.field(key.child().get(i)).type().stored();
            StoredType other = parent.field(key.parent().get(i)).type().stored();
            if (!Conversions.comparable(own.javaType(), other.javaType())) {
                throw new UsageException("Attribute '" + key.child().get(i) + "' is " + own.name() + ", but '"
                        + key.parent().get(i) + "' of '" + parent.relation() + "' is " + other.name() + ".");
            }
        }
        return hop(from, to, toParent, key);
    }

    private static Link.Hop hop(DeclaredSchema from, DeclaredSchema to, boolean toParent, KeyFinder.Key key) {
        return new Link.Hop(
                from.name(),
                toParent ? key.child() : key.parent(),
                to.name(),
                toParent ? key.parent() : key.child(),
                toParent);
    }

    private DeclaredSchema relation(Class<?> type) {
        List<DeclaredSchema> found = schemas.keySet().stream()
                .filter(declared -> type.isAssignableFrom(declared.type()))
                .toList();
        return found.stream()
                .filter(declared -> found.size() == 1 || declared.type() == type)
                .findFirst()
                .orElseThrow(() -> new UsageException("Relation " + type.getSimpleName() + " is not registered."
                        + Suggestions.list(
                                "Relations",
                                schemas.keySet().stream()
                                        .map(declared -> declared.type().getSimpleName())
                                        .toList())));
    }

    private Schema schema(DeclaredSchema declared) {
        return Objects.requireNonNull(schemas.get(declared));
    }
}
