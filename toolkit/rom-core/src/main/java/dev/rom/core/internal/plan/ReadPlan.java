package dev.rom.core.internal.plan;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.mapping.Blueprint;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.query.Catalog;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Nested;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.internal.query.Shaper;
import dev.rom.core.internal.resolve.Resolver;
import dev.rom.core.internal.resolve.Scope;
import dev.rom.core.internal.resolve.Slots;
import dev.rom.core.internal.resolve.Typed;
import dev.rom.core.internal.type.Generics;
import dev.rom.core.schema.Link;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.Select;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** All that queries of one shape share. */
public record ReadPlan(PreparedRead<Object> prepared, Slots slots, Projection projection) {
    /** Plans a template. */
    public static ReadPlan of(Query template, Object target) {
        Model model = template.model();
        Resolver resolver = new Resolver(model, false);
        Scope scope = resolver.open(template, null);
        Projection projection = new Projector(resolver, scope, template, Projector.Provenance.QUERY).project(target);
        List<Output> columns = Outputs.asStored(template, projection.outputs());
        if (!columns.equals(projection.outputs())) {
            projection = new Projector(resolver, scope, template, Projector.Provenance.QUERY)
                    .beginningWith(columns)
                    .project(target);
        }
        Select select = resolver.select(
                projection.ranked() ? template.edit().clear(Query.TOTAL_ORDER).done() : template,
                scope,
                projection.outputs(),
                projection.keys().stream().map(Typed::term).toList());
        resolver.checkCapabilities();
        return new ReadPlan(model.store().prepare(select, projection.reader()), resolver.slots(), projection);
    }

    /** Plans the mapping of rows that the caller holds. */
    public static Projection detached(Query template, Object target) {
        Resolver resolver = new Resolver(template.model(), false);
        return new Projector(resolver, resolver.open(template, null), template, Projector.Provenance.DETACHED)
                .project(target);
    }

    /** Returns a distinct query that selects nothing itself with what a record names, and any other as it is. */
    public static Query narrowed(Query query, Object target) {
        return query.has(Query.DISTINCT)
                        && query.select().isEmpty()
                        && query.group().isEmpty()
                        && target instanceof Class<?> type
                ? query.edit().select(selectedBy(query, type)).done()
                : query;
    }

    /** Returns the attributes that mapping a query to a class reads. */
    private static List<Selection> selectedBy(Query query, Class<?> target) {
        Catalog catalog = query.model().catalog();
        if (target == catalog.structType() || catalog.types().isValue(Generics.raw(target))) {
            return List.of();
        }
        List<String> parts =
                Blueprint.of(target).parts().stream().map(Blueprint.Part::name).toList();
        List<String> available = query.available();
        Set<String> names = new LinkedHashSet<>();
        for (String part : parts) {
            Optional<String> attribute = Names.find(available, name -> name, part);
            Optional<Link> link = Names.find(query.model().links().values(), Link::name, part);
            if (attribute.isPresent()) {
                names.add(attribute.get());
            } else if (link.isPresent()) {
                names.addAll(link.get().hops().get(0).fromKey());
            } else {
                available.stream()
                        .filter(name -> name.startsWith(Names.snakeCase(part) + "_"))
                        .forEach(names::add);
            }
        }
        return Selection.of(query.qualifier(), List.copyOf(names));
    }

    /** Returns what is wrong with mapping a relation to a class, at any depth. Nothing reaches a store. */
    public static List<String> problems(Model model, Class<?> target) {
        List<String> problems = new ArrayList<>();
        collect(model.all(), target, new HashSet<>(), problems);
        return problems;
    }

    private static void collect(Query view, Class<?> target, Set<Object> seen, List<String> problems) {
        // Plugins' scopes may depend on a current tenant, and say nothing about a mapping.
        Query unscoped = view.edit()
                .lifted(List.of(Object.class))
                .joins(List.of())
                .where(null)
                .done();
        try {
            if (view.joins().isEmpty() || view.select().isEmpty()) {
                Query template = new Shaper(view.model().catalog(), target, true).query(unwrapped(unscoped));
                for (Child child : detached(template, target).children()) {
                    if (seen.add(List.of(child.owner(), child.link(), child.target()))) {
                        collect(child.owner().target(child.link()), child.target(), seen, problems);
                    }
                }
            }
        } catch (UsageException wrong) {
            problems.addAll(String.valueOf(wrong.getMessage()).lines().toList());
        }
    }

    /** Returns the query with its wraps as combines, for rows that do not come from a join. */
    public static Query unwrapped(Query query) {
        return query.wraps()
                ? query.edit()
                        .nested(query.nested().stream()
                                .map(nested -> new Nested(nested.name(), nested.view(), false))
                                .toList())
                        .done()
                : query;
    }
}
