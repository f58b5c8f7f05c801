package dev.rom.core;

import dev.rom.core.internal.query.Body;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.run.Read;
import dev.rom.core.schema.Column;
import dev.rom.core.spi.RowLock;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Store;
import java.util.List;
import java.util.function.Function;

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
     * Returns this view with a native query in place of its dataset. A column that is named like an attribute is
     * read as that attribute.
     *
     * @param text one part more than there are arguments
     * @param arguments expressions, values, or collections that expand
     */
    public R source(List<String> text, List<?> arguments, List<Column> columns) {
        Node fragment = new Node.Fragment(
                List.copyOf(text), arguments.stream().map(Expressions::nodeOf).toList(), Object.class);
        return relation.view(query.edit()
                .body(new Body.Native(fragment, List.copyOf(columns)))
                .done());
    }

    /** Returns the statement that reading some rows would send first, without its values. */
    public static String text(Rows<?> rows) {
        Read read = Read.of(rows.query(), rows.pipeline().target());
        return read.plan().prepared().text(read.arguments());
    }

    /** Returns the store's plan for that statement. */
    public static String explain(Rows<?> rows) {
        Read read = Read.of(rows.query(), rows.pipeline().target());
        return read.plan().prepared().explain(read.arguments());
    }
}
