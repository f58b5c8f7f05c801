package dev.rom.core.graph;

import dev.rom.core.Relation;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.write.Atomic;
import dev.rom.core.internal.write.Entries;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the nested input of one call, and refuses what is wrong with its shape before anything is written. */
final class Parser {
    private final Relation<?> root;
    private final int maxDepth;
    private final Map<String, Entries> entries = new HashMap<>();
    private final Set<Object> ancestors = Collections.newSetFromMap(new IdentityHashMap<>());

    Parser(Relation<?> root) {
        this.root = root;
        this.maxDepth = root.container().limits().maxDepth();
    }

    Vertex root(Object input) {
        return vertex(root, input, null, root.schema().relation());
    }

    private Vertex vertex(Relation<?> relation, @Nullable Object input, @Nullable Vertex parent, String step) {
        Schema schema = relation.schema();
        Vertex vertex = new Vertex(schema, parent, step);
        if (input == null) {
            throw vertex.refuse("is null");
        } else if (!ancestors.add(input)) {
            throw vertex.refuse("contains itself. Leave out the association that leads back");
        } else if (ancestors.size() > maxDepth) {
            throw vertex.refuse(
                    "is nested more than " + maxDepth + " deep. The limit is maxDepth (rom.limits.max-depth)");
        }
        entries.computeIfAbsent(schema.relation(), name -> new Entries(relation))
                .writable(input, true)
                .forEach((key, value) -> {
                    if (schema.find(key).isEmpty()) {
                        nest(vertex, link(relation, vertex, key), value);
                    } else if (value != null || !Entries.isGeneratedKey(schema, schema.field(key))) {
                        vertex.values.put(key, value);
                    }
                });
        ancestors.remove(input);
        return vertex;
    }

    private void nest(Vertex parent, Link link, @Nullable Object value) {
        if (value == null && link.many()) {
            return;
        }
        if (value != null && link.many() != (value instanceof Collection<?>)) {
            throw parent.refuse(
                    "must have " + (link.many() ? "a list of rows" : "one row") + " for '" + link.name() + "'");
        }
        requireWritable(link);
        link.hops().forEach(hop -> Atomic.requireGateway(root, root.container().relation(hop.to()), "A graph"));
        Relation<?> target = root.container().relation(link.target());
        List<Vertex> rows = new ArrayList<>();
        if (value instanceof Collection<?> many) {
            many.forEach(row -> rows.add(vertex(target, row, parent, link.name() + "[" + rows.size() + "]")));
        } else if (value != null) {
            rows.add(vertex(target, value, parent, link.name()));
        }
        if (parent.nested.put(link, rows) != null) {
            throw parent.refuse("gives '" + link.name() + "' twice");
        }
    }

    static void requireWritable(Link link) {
        List<Link.Hop> hops = link.hops();
        if (hops.size() > 1
                && (hops.size() > 2 || hops.get(0).toParent() || !hops.get(1).toParent())) {
            throw new UsageException("A graph cannot write association '" + link.name() + "' of relation '"
                    + hops.get(0).from() + "': it goes through something other than one relation of link rows."
                    + " Nest the rows step by step.");
        }
    }

    private static Link link(Relation<?> relation, Vertex vertex, String key) {
        Map<String, Link> links = relation.associations();
        Link exact = links.get(key);
        return exact != null
                ? exact
                : Names.find(links.values(), Link::name, key).orElseThrow(() -> {
                    List<String> known = Stream.concat(
                                    relation.schema().fields().stream().map(Field::name), links.keySet().stream())
                            .toList();
                    return vertex.refuse("has " + Suggestions.quote(key) + ", which is no attribute or association."
                            + Suggestions.didYouMean(key, known) + " Known: " + String.join(", ", known));
                });
    }
}
