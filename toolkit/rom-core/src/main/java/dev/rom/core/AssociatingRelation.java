package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.query.Depth;
import dev.rom.core.internal.query.Joining;
import dev.rom.core.internal.query.LinkJoins;
import dev.rom.core.internal.query.LinkPaths;
import dev.rom.core.internal.query.Nested;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.run.Mutate;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.ValueType;
import dev.rom.core.spi.Join;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@link Relation} that reaches other relations: it joins them, loads them and follows them.
 *
 * @param <R> the relation class itself
 */
public abstract class AssociatingRelation<R extends Relation<R>> extends QueryableRelation<R> {
    AssociatingRelation() {}

    /**
     * Loads associations into each row, at one statement each. A row without a match stays, with an empty list or
     * null. A record loads the associations that it names by itself.
     */
    public final R combine(Association<?>... associations) {
        R result = self();
        for (Association<?> association : associations) {
            result = result.combine(association, UnaryOperator.identity());
        }
        return result;
    }

    /** Loads associations by name. */
    public final R combine(String... associations) {
        Query query = query();
        for (String name : associations) {
            Link link = binding().link(name);
            query = query.nested(link.name()) != null
                    ? query
                    : nest(query, new Nested(link.name(), binding().target(link), false));
        }
        return view(query);
    }

    /** Loads an association through a view of its target, which may combine in turn. A limit counts for each parent. */
    public final <T extends Relation<T>> R combine(Association<T> association, UnaryOperator<T> view) {
        return view(nest(query(), new Nested(association.name(), refined(association, view), false)));
    }

    /** Loads a to-one association in the same statement, by a left join. */
    public final <T extends Relation<T>> R wrap(Association<T> association) {
        return wrap(association, UnaryOperator.identity());
    }

    /** Loads a to-one association in the same statement, through a view that filters, selects attributes, wraps or combines. */
    public final <T extends Relation<T>> R wrap(Association<T> association, UnaryOperator<T> view) {
        Query target = refined(association, view);
        Link link = binding().link(association.name());
        if (link.many()
                || binding().loader(link) != null
                || target.isCut()
                || target.isCondensed()
                || !target.joins().isEmpty()
                || !target.select().stream().allMatch(output -> output.node() instanceof Node.Ref)) {
            throw new UsageException("Association '" + association.name() + "' of "
                    + binding().describe() + " cannot be wrapped: a wrap takes "
                    + "a to-one association without a loader, a limit, a join or anything computed. Use combine(...).");
        }
        return view(nest(query(), new Nested(association.name(), target, true)));
    }

    /**
     * Joins an association of this or a joined relation. What is selected stays as it is. A relation that is in the
     * query already is joined under the association's name as its alias.
     */
    public final <T extends Relation<T>> R join(Association<T> association) {
        return joinAssociation(Join.Kind.INNER, association, null);
    }

    /** Joins an association to a view or an alias of its target, instead of its default view. */
    public final <T extends Relation<T>> R join(Association<T> association, T target) {
        return joinAssociation(Join.Kind.INNER, association, target);
    }

    /** Joins a view of a relation on a condition. */
    public final R join(Relation<?> other, Condition on) {
        return joinOn(Join.Kind.INNER, other, on);
    }

    /** As {@link #join(Association)}, keeping the rows without a match. */
    public final <T extends Relation<T>> R leftJoin(Association<T> association) {
        return joinAssociation(Join.Kind.LEFT, association, null);
    }

    /** As {@link #join(Association, Relation)}, keeping the rows without a match in the view. */
    public final <T extends Relation<T>> R leftJoin(Association<T> association, T target) {
        return joinAssociation(Join.Kind.LEFT, association, target);
    }

    /** As {@link #join(Relation, Condition)}, keeping the rows without a match in the view. */
    public final R leftJoin(Relation<?> other, Condition on) {
        return joinOn(Join.Kind.LEFT, other, on);
    }

    /** As {@link #join(Association)}, keeping the target's rows without a match. */
    public final <T extends Relation<T>> R rightJoin(Association<T> association) {
        return joinAssociation(Join.Kind.RIGHT, association, null);
    }

    /** As {@link #join(Relation, Condition)}, keeping the other relation's rows without a match. */
    public final R rightJoin(Relation<?> other, Condition on) {
        return joinOn(Join.Kind.RIGHT, other, on);
    }

    /** Returns the condition that a row has at least one row in an association. */
    public final <T extends Relation<T>> Condition has(Association<T> association) {
        return has(association, UnaryOperator.identity());
    }

    /** Returns the condition that a row has at least one row in a view of an association's target. */
    public final <T extends Relation<T>> Condition has(Association<T> association, UnaryOperator<T> view) {
        Link link = keyedLink(association, "has(...)");
        return new Condition(LinkPaths.exists(
                association.owner, link, view.apply(target(association, link)).query()));
    }

    /** Returns the rows that an association leads to from any row of this view, each once. */
    public final <T extends Relation<T>> T follow(Association<T> association) {
        Link link = ownLink(association);
        T target = target(association, keyedLink(association, "following it from many rows"));
        if (target.query().isCut()) {
            throw new UsageException("Association '" + link.name() + "' has a limit for each parent, which following it"
                    + " from many rows cannot keep. Follow it from one row, or use combine(...).");
        }
        return target.view(LinkPaths.follow(
                link, LinkPaths.keysOf(query(), link.hops().get(0).fromKey()), target.query()));
    }

    /** Returns the rows that {@code combine} would load for a struct, record or map that holds the association's key. */
    public final <T extends Relation<T>> T follow(Association<T> association, Object row) {
        Link link = ownLink(association);
        Struct held = HeldRows.read(binding(), row);
        T target = target(association, link);
        List<@Nullable Object> key = link.hops().get(0).fromKey().stream()
                .<@Nullable Object>map(name -> Mutate.stored(binding(), schema().field(name), held.get(name)))
                .toList();
        if (key.contains(null)) {
            return target.none();
        }
        BiFunction<Query, List<Object>, Query> loader = binding().loader(link);
        Query rows = loader == null ? target.query() : loader.apply(target.query(), loaderKeys(link, key));
        T followed = target.view(LinkPaths.follow(link, key, rows));
        boolean several = !link.many() && LinkJoins.mayRepeat(link, binding().catalog());
        return several && !rows.isCut() ? followed.limit(1) : followed;
    }

    /** Returns a stored key as a loader takes it: in the target's Java types. */
    private List<Object> loaderKeys(Link link, List<Object> key) {
        Link.Hop hop = link.hops().get(0);
        List<Object> parts = new ArrayList<>();
        for (int i = 0; i < key.size(); i++) {
            ValueType type = binding()
                    .catalog()
                    .model(hop.to())
                    .schema()
                    .field(hop.toKey().get(i))
                    .type();
            Object part =
                    type.fromStored(Conversions.key(key.get(i), type.stored().javaType()));
            if (part == null) {
                return List.of();
            }
            parts.add(part);
        }
        return parts.size() == 1 ? parts : List.of(parts);
    }

    /** Refuses an association with a loader where there are no keys to give it. */
    private Link keyedLink(Association<?> association, String use) {
        Link link = linkOf(association);
        Binding owner = container().binding(association.owner.type());
        if (owner.loader(link) != null) {
            throw new UsageException(
                    "Association '" + link.name() + "' of " + owner.describe() + " has a loader, which " + use
                            + " cannot apply. Use combine(...), follow it from one row, or declare it with a view.");
        }
        return link;
    }

    private <T extends Relation<T>> Query refined(Association<T> association, UnaryOperator<T> view) {
        Link link = ownLink(association);
        T target = target(association, link);
        Nested known = query().nested(link.name());
        return view.apply(known == null ? target : target.view(known.view())).query();
    }

    private static Query nest(Query query, Nested nested) {
        List<Nested> all = new ArrayList<>(query.nested());
        int known = all.stream().map(Nested::name).toList().indexOf(nested.name());
        if (known < 0) {
            all.add(nested);
        } else {
            all.set(known, nested);
        }
        Query nesting = query.edit().nested(all).done();
        return nested.view().nested().isEmpty() ? nesting : Depth.checked(nesting);
    }

    private Link ownLink(Association<?> association) {
        if (!association.owner.type().isInstance(this)) {
            throw new UsageException("Association '" + association.name() + "' belongs to " + association.owner
                    + ", not to " + binding().describe()
                    + ". To load it deeper down, use combine(association, view -> view.combine(...)).");
        }
        return binding().link(association.name());
    }

    private Link linkOf(Association<?> association) {
        return container().binding(association.owner.type()).link(association.name());
    }

    private <T extends Relation<T>> T target(Association<T> association, Link link) {
        return association
                .target()
                .cast(container().binding(association.owner.type()).targetRelation(link));
    }

    private <T extends Relation<T>> R joinAssociation(Join.Kind kind, Association<T> association, @Nullable T given) {
        Link link = given == null ? keyedLink(association, "a join") : linkOf(association);
        Query target = (given != null ? given : target(association, link)).query();
        if (given == null && target.isCut()) {
            throw new UsageException(
                    "Association '" + link.name() + "' has a limit for each parent, which a join cannot keep. "
                            + "Give the view to join, or use combine(...).");
        }
        Set<Qualifier> taken = new HashSet<>(Set.of(query().qualifier()));
        query().joins().forEach(join -> taken.add(join.as()));
        Qualifier as = given == null && taken.contains(target.qualifier())
                ? target.qualifier().as(link.name())
                : target.qualifier();
        List<Joining> added = LinkJoins.forward(association.owner, link, target, as, kind, "", true);
        if (added.stream().anyMatch(join -> !taken.add(join.as()))) {
            added = LinkJoins.forward(association.owner, link, target, as, kind, link.name(), true);
        }
        return view(query().edit()
                .joins(Stream.concat(query().joins().stream(), added.stream()).toList())
                .done());
    }

    private R joinOn(Join.Kind kind, Relation<?> other, Condition on) {
        Joining join = new Joining(kind, other.query(), other.query().qualifier(), on.node, true);
        return view(query().edit().joins(Nodes.plus(query().joins(), join)).done());
    }
}
