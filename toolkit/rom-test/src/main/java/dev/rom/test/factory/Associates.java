package dev.rom.test.factory;

import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.write.Values;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the rows at the far end of one association, and those in between. */
final class Associates {
    private final Making making;
    private final Link link;
    private final Class<?> wanted;

    /** The row that a step leads to, and the one at the association's end. They differ if it goes through others. */
    record Reached(@Nullable Struct first, @Nullable Object target) {}

    Associates(Making making, Link link, Class<?> wanted) {
        this.making = making;
        this.link = link;
        this.wanted = wanted;
    }

    Reached parent(List<Object> wishes) {
        if (wishes.isEmpty()) {
            return new Reached(null, link.many() ? List.of() : null);
        }
        List<Struct> path = walk(0, null, wishes.get(0));
        Struct target = path.get(path.size() - 1);
        return new Reached(path.get(0), link.many() ? List.of(target) : target);
    }

    List<Struct> children(Struct owner, List<Object> wishes) {
        return wishes.stream()
                .map(wish -> walk(0, owner, wish))
                .map(path -> path.get(path.size() - 1))
                .toList();
    }

    /**
     * Makes the row that a step arrives at and all that follow, each after the rows that it refers to.
     *
     * @param before the row that the step leaves, if the row that it arrives at refers to it
     */
    private List<Struct> walk(int step, @Nullable Struct before, Object wish) {
        Link.Hop hop = link.hops().get(step);
        if (step == link.hops().size() - 1) {
            return List.of(end(hop, before, wish));
        }
        Link.Hop next = link.hops().get(step + 1);
        Factory<?> between = making.defaultAt(hop);
        List<Struct> rest;
        Struct row;
        if (next.toParent()) {
            rest = walk(step + 1, null, wish);
            row = make(between.set(key(making.container(), next, rest.get(0))), hop, before, Struct.class);
        } else {
            row = make(between, hop, before, Struct.class);
            rest = walk(step + 1, row, wish);
        }
        return Stream.concat(Stream.of(row), rest.stream()).toList();
    }

    private Struct end(Link.Hop hop, @Nullable Struct before, Object wish) {
        Relation<?> target = making.container().relation(hop.to());
        if (wish instanceof Factory<?> factory) {
            if (!factory.relation.isInstance(target)) {
                throw new UsageException("Association '" + link.name() + "' leads to relation '" + hop.to()
                        + "', but was given the " + factory + ".");
            }
            return make(factory, hop, before, wanted == Struct.class ? factory.type : wanted);
        }
        Struct row = Models.struct(target, wish);
        return before == null ? row : adopted(target, row, key(making.container(), hop, before));
    }

    /** A child gets the row that it belongs to as a supplied parent, so that it makes no other and can derive from it. */
    private Struct make(Factory<?> factory, Link.Hop hop, @Nullable Struct before, Class<?> type) {
        if (before == null) {
            return making.make(factory, type);
        }
        Optional<Link> back = making.container().relation(hop.to()).associations().values().stream()
                .filter(other -> other.hops().size() == 1 && Recipe.isParent(other) && Making.leadsBack(other, hop))
                .findFirst();
        if (back.isEmpty()) {
            return making.make(factory.set(key(making.container(), hop, before)), type);
        }
        String name = back.get().name();
        Struct row = making.make(factory.set(name, before), type);
        return Models.target(type, name) == Struct.class ? row.without(name) : row;
    }

    /** Makes a row that exists refer to its new owner. */
    private Struct adopted(Relation<?> target, Struct row, Map<String, @Nullable Object> key) {
        if (making.stores()) {
            Object[] own = target.schema().primaryKey().stream()
                    .map(field -> row.get(field.name()))
                    .toArray();
            return target.byPk(own)
                    .commands()
                    .update(key)
                    .orElseThrow(() -> new NotFoundException(target.schema().relation()));
        }
        Struct changed = row;
        for (Map.Entry<String, @Nullable Object> part : key.entrySet()) {
            changed = changed.with(part.getKey(), part.getValue());
        }
        return changed;
    }

    /** Returns the key that a row takes from its parent, which a step leads to or comes from. */
    static Map<String, @Nullable Object> key(Container container, Link.Hop hop, Struct parent) {
        boolean up = hop.toParent();
        Schema parents = container.relation(up ? hop.to() : hop.from()).schema();
        Schema children = container.relation(up ? hop.from() : hop.to()).schema();
        Map<String, @Nullable Object> key = new LinkedHashMap<>();
        for (int i = 0; i < hop.toKey().size(); i++) {
            Field read = parents.field((up ? hop.toKey() : hop.fromKey()).get(i));
            Field written = children.field((up ? hop.fromKey() : hop.toKey()).get(i));
            key.put(written.name(), Values.carried(read, parent.get(read.name()), written));
        }
        return key;
    }
}
