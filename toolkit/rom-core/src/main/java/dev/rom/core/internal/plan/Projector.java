package dev.rom.core.internal.plan;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.mapping.Blueprint;
import dev.rom.core.internal.mapping.CompiledMapping;
import dev.rom.core.internal.mapping.Keyed;
import dev.rom.core.internal.mapping.Mapping;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.query.Catalog;
import dev.rom.core.internal.query.Header;
import dev.rom.core.internal.query.LinkJoins;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Nested;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.internal.resolve.Entry;
import dev.rom.core.internal.resolve.Resolver;
import dev.rom.core.internal.resolve.Scope;
import dev.rom.core.internal.resolve.Typed;
import dev.rom.core.internal.type.Generics;
import dev.rom.core.internal.type.MappedType;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Term;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out from a target's shape which columns and associations to load, and how to build it from them. */
final class Projector {
    /** Where the rows come from, which limits what can be done for them. */
    enum Provenance {
        /** A query: wraps are joins, and the store can match loose keys. */
        QUERY,
        /** A write that leaves its rows in the store. */
        WRITE,
        /** Rows that may no longer be in the store as they are here. */
        DETACHED
    }

    /** The query's own rows, or those of a wrapped association. */
    private record Level(Query view, Entry entry, Map<String, Selection> offered, List<String> path, String alias) {
        Model model() {
            return entry.model();
        }

        String outputName(String name) {
            return path.isEmpty() ? name : path.get(path.size() - 1) + "_" + name;
        }
    }

    private final Resolver resolver;
    private final Scope scope;
    private final Query query;
    private final Provenance provenance;
    private final Catalog catalog;
    private final Outputs outputs = new Outputs();
    private final List<Child> children = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private final Map<Node, Typed> resolved = new HashMap<>();
    private boolean fallible;

    Projector(Resolver resolver, Scope scope, Query query, Provenance provenance) {
        this.resolver = resolver;
        this.scope = scope;
        this.query = query;
        this.provenance = provenance;
        this.catalog = query.model().catalog();
    }

    /** Fixes the order of outputs that the projection will ask for. */
    Projector beginningWith(List<Output> first) {
        first.forEach(output -> outputs.add(output.name(), output.term(), output.type()));
        return this;
    }

    Projection project(Object target) {
        Level root = level(query, scope.root(), List.of(), "");
        Mapping mapping = new Mapping.Nothing();
        if (target != Target.NOTHING) {
            // Dropping a computed or distinct output would change which rows there are, or what an order means.
            if (query.has(Query.DISTINCT) || query.selects(node -> !(node instanceof Node.Ref))) {
                root.offered().values().forEach(output -> outputs.position(output.name(), typed(root, output)));
            }
            if (target instanceof Class<?> type) {
                RecordCycles.check(root.model(), Generics.raw(type));
            }
            mapping = target == Target.STORED
                    ? stored(root)
                    : row(root, target instanceof Class<?> type ? type : Object.class);
        }
        if (!problems.isEmpty()) {
            throw new UsageException(String.join("\n", problems));
        }
        List<Typed> keys = query.keys().stream().map(this::resolve).toList();
        Mapping rank = keys.isEmpty() ? null : outputs.rank(query, root.entry());
        if (!keys.isEmpty()) {
            mapping = Keyed.mapping(
                    keys.stream().map(key -> outputs.position("key", key)).toList(), mapping, rank);
        }
        if (outputs.list().isEmpty()
                && target != Target.NOTHING
                && !root.offered().isEmpty()) {
            Selection any = query.outputs().get(0);
            outputs.position(any.name(), typed(root, any));
        }
        int width = outputs.list().size();
        RowMapping<Object> finisher = new CompiledMapping(mapping, width);
        List<Mapping> raw = IntStream.range(0, width + children.size())
                .<Mapping>mapToObj(i -> i < width ? Mapping.Cell.raw(i) : new Mapping.Nothing())
                .toList();
        RowMapping<Object> reader =
                children.isEmpty() ? finisher : new CompiledMapping(new Mapping.Pack(row -> row, raw), width);
        return new Projection(
                outputs.list(),
                List.copyOf(children),
                keys,
                reader,
                finisher,
                fallible || !children.isEmpty(),
                rank != null);
    }

    private static Level level(Query view, Entry entry, List<String> path, String alias) {
        Map<String, Selection> offered = new LinkedHashMap<>();
        view.outputs().forEach(output -> offered.put(output.name(), output));
        return new Level(view, entry, offered, path, alias);
    }

    private Typed typed(Level level, Selection output) {
        return level.path().isEmpty() ? resolve(output.node()) : level.entry().get(((Node.Ref) output.node()).name());
    }

    private Typed resolve(Node node) {
        return resolved.computeIfAbsent(node, unresolved -> resolver.term(unresolved, scope));
    }

    private Mapping row(Level level, Class<?> type) {
        if (type == catalog.structType()) {
            return struct(level);
        }
        if (type == Object.class || catalog.types().isValue(Generics.raw(type))) {
            if (level.offered().size() != 1) {
                throw new UsageException("Mapping " + level.model().describe() + " to " + type.getSimpleName()
                        + " needs exactly one selected attribute. Add select(...)."
                        + Suggestions.list("Selected", level.offered().keySet()));
            }
            return cell(level, level.offered().values().iterator().next(), type, "");
        }
        return object(level, type, "", new ArrayList<>());
    }

    private Mapping stored(Level level) {
        List<Mapping> cells = level.offered().values().stream()
                .<Mapping>map(output -> Mapping.Cell.raw(outputs.position(output.name(), typed(level, output))))
                .toList();
        return cells.size() == 1 ? cells.get(0) : new Mapping.Pack(values -> values, cells);
    }

    private Mapping struct(Level level) {
        List<String> names = new ArrayList<>(level.offered().keySet());
        List<Mapping> parts = new ArrayList<>();
        List<Node> sources = new ArrayList<>();
        for (Selection output : level.offered().values()) {
            parts.add(cell(level, output, Object.class, ""));
            sources.add(output.node());
        }
        for (Nested nested : level.view().nested()) {
            Link link = level.model().link(nested.name());
            names.add(link.name());
            parts.add(association(level, link, catalog.structType(), link.many() ? Holder.LIST : Holder.ONE, false));
        }
        Header header = new Header(level.model().schema().relation(), List.copyOf(names), List.copyOf(sources));
        BiFunction<Header, @Nullable Object[], Object> structs = catalog.structs();
        return new Mapping.Pack(values -> structs.apply(header, values), parts);
    }

    /** Builds a class from the outputs that begin with a prefix, and notes the cells that it reads. */
    private Mapping object(Level level, Class<?> type, String prefix, List<Integer> cells) {
        Blueprint blueprint = Blueprint.of(type);
        fallible |= blueprint.mayThrow();
        List<Mapping> parts = new ArrayList<>();
        for (Blueprint.Part part : blueprint.parts()) {
            String name = prefix + Names.snakeCase(part.name());
            Holder holder = Holder.of(part.type());
            Type wanted = holder == Holder.OPTIONAL ? Generics.argument(part.type()) : part.type();
            Selection output = Names.find(
                            level.offered().values(), Selection::name, prefix.isEmpty() ? part.name() : name)
                    .orElse(null);
            Link link = prefix.isEmpty()
                    ? Names.find(level.model().links().values(), Link::name, part.name())
                            .orElse(null)
                    : null;
            Mapping value;
            if (output == null && link != null) {
                parts.add(component(level, link, part, blueprint, type));
                continue;
            } else if (output != null) {
                Mapping.Cell cell = cell(level, output, wanted, " into " + type.getSimpleName() + "." + part.name());
                cells.add(cell.index());
                value = cell;
            } else if (isEmbedded(level, wanted, name + "_")) {
                List<Integer> own = new ArrayList<>();
                value = new Mapping.IfPresent(own, object(level, Generics.raw(wanted), name + "_", own));
                cells.addAll(own);
            } else {
                problems.add(unknown(level, blueprint, prefix.isEmpty() ? part.name() : name));
                value = new Mapping.Nothing();
            }
            parts.add(holder == Holder.OPTIONAL ? new Mapping.Optionally(value) : value);
        }
        return blueprint.build(parts);
    }

    private boolean isEmbedded(Level level, Type type, String prefix) {
        return Generics.raw(type).isRecord()
                && !catalog.types().isValue(Generics.raw(type))
                && level.offered().keySet().stream().anyMatch(name -> name.startsWith(prefix));
    }

    private static String unknown(Level level, Blueprint blueprint, String name) {
        Set<String> links = level.model().links().keySet();
        List<String> all =
                Stream.concat(level.offered().keySet().stream(), links.stream()).toList();
        boolean narrowed =
                !level.view().select().isEmpty() || !level.view().group().isEmpty();
        boolean leftOut = narrowed && level.model().schema().find(name).isPresent();
        return blueprint.describe() + " has a component '" + name + "', but " + (narrowed ? "this view of " : "")
                + level.model().describe() + " has no such attribute or association."
                + (leftOut
                        ? " Select it too, or leave the selection to the record."
                        : Suggestions.didYouMean(name, all))
                + Suggestions.list("Attributes", level.offered().keySet()) + Suggestions.list("Associations", links);
    }

    private Mapping.Cell cell(Level level, Selection output, Type wanted, String into) {
        Typed typed = typed(level, output);
        String place = "attribute '" + output.name() + "' of " + level.model().describe() + into;
        boolean anyView = typed.term() instanceof Term.Read && provenance != Provenance.DETACHED;
        MappedType type = catalog.types().reading(typed.type(), wanted, anyView);
        if (type == null) {
            problems.add("Cannot read " + place + ": it is "
                    + Generics.describe(typed.type().genericType()) + " ("
                    + typed.type().stored().name() + "), not " + Generics.describe(wanted)
                    + ". Change the type, or register a converter.");
            return Mapping.Cell.raw(0);
        }
        Class<?> target = wanted instanceof Class<?> plain ? plain : Generics.raw(wanted);
        fallible |= type.reader() != null
                || !type.stored().equals(typed.type().stored())
                || (target.isPrimitive() && typed.nullable());
        int index = outputs.position(level.outputName(output.name()), typed.term(), type.stored());
        return new Mapping.Cell(index, type.stored().javaType(), type.reader(), target, place);
    }

    private Mapping component(Level level, Link link, Blueprint.Part part, Blueprint blueprint, Class<?> type) {
        Holder holder = Holder.of(part.type());
        if (holder.holdsMany() != link.many()) {
            problems.add(blueprint.describe() + " has a component '" + part.name() + "' of type "
                    + Generics.describe(part.type())
                    + ", but that association of " + level.model().describe()
                    + (link.many()
                            ? " leads to many rows. Use a List or a Set."
                            : " leads to one row. Use a record or an Optional."));
            return new Mapping.Nothing();
        }
        Class<?> element = holder.element(part.type());
        return association(
                level,
                link,
                element,
                holder,
                element == type && link.target().equals(level.model().schema().relation()));
    }

    private Mapping association(Level level, Link link, Class<?> target, Holder holder, boolean recursive) {
        Nested nested = level.view().nested(link.name());
        // A group has no single value of a joined row, so there a wrap loads as a combine does.
        if (nested != null && nested.wrapped() && provenance == Provenance.QUERY && !query.isAggregated()) {
            Qualifier as = LinkJoins.wrapQualifier(level.alias(), nested);
            Level wrapped = level(nested.view(), scope.entry(as), Nodes.plus(level.path(), link.name()), as.alias());
            Mapping value = row(wrapped, target);
            String key = link.hops().get(link.hops().size() - 1).toKey().get(0);
            Mapping present = new Mapping.IfPresent(
                    List.of(outputs.position(
                            wrapped.outputName(key), wrapped.entry().get(key))),
                    value);
            return holder == Holder.OPTIONAL ? new Mapping.Optionally(present) : present;
        }
        boolean anchored = isAnchored(level, link);
        List<Integer> cells = new ArrayList<>();
        for (String name :
                anchored ? level.view().primaryKey() : link.hops().get(0).fromKey()) {
            Typed key = level.entry().get(name);
            if (query.isCondensed() && !outputs.has(key.term()) && !isGroupedBy(key)) {
                throw new UsageException("Association '" + link.name() + "' is loaded by attribute '" + name
                        + "', which this distinct or grouped view of "
                        + level.model().describe() + " does not have. Select it, or group by it.");
            }
            cells.add(outputs.position(level.outputName(name), key));
        }
        children.add(
                new Child(level.model(), link, level.path(), target, holder, List.copyOf(cells), anchored, recursive));
        return new Mapping.Loaded(children.size() - 1);
    }

    private boolean isGroupedBy(Typed key) {
        return query.group().stream()
                .anyMatch(group -> resolve(group.node()).term().equals(key.term()));
    }

    /** Keys that the store matches more loosely than Java does are left to it, by a join back to the parent's row. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isAnchored(Level level, Link link) {
        Model owner = level.model();
        Link.Hop hop = link.hops().get(0);
        Schema next = catalog.model(hop.to()).schema();
        boolean loose = hop.fromKey().stream()
                        .anyMatch(name ->
                                owner.schema().field(name).type().stored().matchesLoosely())
                || hop.toKey().stream()
                        .anyMatch(name -> next.field(name).type().stored().matchesLoosely());
        List<String> key = level.view().primaryKey();
        return loose
                && !key.isEmpty()
                && owner.loader(link) == null
                && (key.equals(hop.fromKey())
                        || (provenance != Provenance.DETACHED && level.entry().isStored() && !query.isCondensed()))
                && link.hops().stream()
                        .allMatch(step -> catalog.model(step.to()).store() == owner.store())
                && owner.store().capabilities().contains(Capability.JOIN);
    }
}
