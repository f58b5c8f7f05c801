package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.query.Body;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.resolve.Resolver;
import dev.rom.core.internal.run.Read;
import dev.rom.core.spi.NativeQuery;
import dev.rom.core.spi.NativeStatement;
import dev.rom.core.spi.RowLock;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Store;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What an adapter's relation class builds its own views from. Application code uses those views instead.
 *
 * @param <R> the relation class
 */
public final class RelationExtension<R extends Relation<R>> {
    private final R relation;
    private final Query query;

    RelationExtension(R relation) {
        this.relation = relation;
        this.query = relation.query();
    }

    /** Returns the relation's store. */
    public Store store() {
        return query.model().store();
    }

    /**
     * Returns a view with a hint for {@link Select#hints()}, in place of any of the same class. Combined associations
     * on the same gateway inherit hints. A hint is part of the query's shape: it has value equality and no user's values.
     */
    public R hint(Object hint) {
        List<Object> others = query.hints().stream()
                .filter(known -> known.getClass() != hint.getClass())
                .toList();
        return relation.view(query.edit().hints(Nodes.plus(others, hint)).done());
    }

    /** Returns a view that locks what it reads. */
    public R lock(RowLock lock) {
        return relation.view(query.edit().lock(lock).done());
    }

    /** Returns the rows of both views, matched by position and named as in this one. */
    public R union(Relation<?> other, boolean all) {
        return relation.view(relation.enclosed(new Body.Union(query, other.query(), all)));
    }

    /** Returns the view as a common table expression, aliased by its name. */
    public R common(String name) {
        return relation.view(
                QueryableRelation.aliased(relation.enclosed(new Body.Common(name, query, null, false)), name));
    }

    /** Returns this view's rows, and those that a step finds from the rows of the round before, until it finds none. */
    public R recursive(String name, Function<R, ? extends Relation<?>> step, boolean all) {
        R before = relation.view(
                QueryableRelation.aliased(query.over(new Body.Recursion(name, query.outputNames())), name));
        return relation.view(relation.enclosed(
                new Body.Common(name, query, step.apply(before).query(), all)));
    }

    /**
     * Returns this view with a native query in place of its dataset. Each read of it asks the plugins first.
     *
     * @param values what stands between the parts of its text: values, nulls, or collections that expand
     */
    public R source(NativeQuery source, List<? extends @Nullable Object> values) {
        if (query.body() != Body.Stored.DATASET) {
            throw new UsageException("This view of " + query.model().describe() + " reads another query already, so "
                    + source.describe() + " cannot be its source. Begin at the relation itself.");
        }
        Node fragment = new Node.Fragment(
                source.text(),
                values.stream().<Node>map(RelationExtension::value).toList(),
                Object.class);
        return relation.view(
                query.edit().body(new Body.Native(fragment, source)).done());
    }

    /** Types and converts the values of a native statement, as {@link #source} does, for the adapter to send itself. */
    public NativeStatement statement(List<String> text, List<? extends @Nullable Object> values) {
        @Nullable Object[] given = new Object[values.size()];
        List<Node> slots = new ArrayList<>();
        for (int i = 0; i < given.length; i++) {
            Node.Value value = value(values.get(i));
            given[i] = value.value();
            slots.add(new Node.Slot(i, value.typing(), value.type(), value.list()));
        }
        Resolver resolver = new Resolver(query.model(), false);
        Term term = resolver.term(
                        new Node.Fragment(text, slots, Object.class),
                        resolver.open(query.model().all(), null))
                .term();
        return new NativeStatement((Term.Fragment) term, resolver.slots().convert(given));
    }

    /**
     * Refuses a native statement that writes, if this view has a restriction that it would ignore, or a plugin does
     * not admit it.
     */
    public void admitWrite(String statement) {
        if (query.where() != null
                || query.has(Query.EMPTY)
                || query.isCut()
                || !query.joins().isEmpty()
                || query.body() != Body.Stored.DATASET) {
            throw new UsageException("The restrictions of a view cannot reach into " + statement
                    + ". Run it on the relation itself, with parameters for its conditions.");
        }
        query.model().admitNative(query, statement);
    }

    private static Node.Value value(@Nullable Object value) {
        if (value == null) {
            return new Node.Value(null, Node.Typing.OWN, Object.class, false);
        }
        if (Expressions.nodeOf(value) instanceof Node.Value bound) {
            return bound;
        }
        throw new UsageException("A native statement takes values only, but got " + value + ".");
    }

    /** Returns the statement that reading some rows would send first, without its values. */
    public static String text(Rows<?> rows) {
        Read read = Read.of(rows.query(), rows.pipeline().target());
        return read.plan().prepared().text(read.arguments());
    }
}
