package dev.rom.core.internal.query;

import dev.rom.core.internal.naming.Names;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.RowLock;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A relation's whole state. Its lists are never changed.
 *
 * @param select the explicit projection; empty for the default one
 * @param keys expressions that are read beside each row, for stitching or paging
 * @param lifted the kinds of plugin whose scopes do not apply
 * @param scope in a template, what the plugins restrict the body to
 * @param flags any of the constants of this class
 */
public record Query(
        Origin origin,
        Qualifier qualifier,
        Body body,
        List<Selection> select,
        List<Joining> joins,
        @Nullable Node where,
        List<Selection> group,
        @Nullable Node having,
        List<Ordering> order,
        @Nullable Node limit,
        @Nullable Node offset,
        List<Nested> nested,
        List<Node> keys,
        @Nullable RowLock lock,
        List<Object> hints,
        List<Class<?>> lifted,
        @Nullable Node scope,
        int flags) {
    /** Equal rows count once. */
    public static final int DISTINCT = 1;

    /** The order, once completed, is turned round. */
    public static final int REVERSED = 2;

    /** The order ends with the primary key even without a limit. */
    public static final int TOTAL_ORDER = 4;

    /** The limit only caps a result of which any rows will do. */
    public static final int ANY_ORDER = 8;

    /** Limit and offset count for each value of the keys. */
    public static final int PER_KEY = 16;

    /** The condition fixes the primary key. */
    public static final int BY_KEY = 32;

    /** The caller has said that a write may reach every row. */
    public static final int EVERY_ROW = 64;

    /** No row can match, so nothing need be sent. */
    public static final int EMPTY = 128;

    /** The caller can put the rows of each key in order itself, if they come with a rank. */
    public static final int RANKABLE = 256;

    /** Returns the query of all rows of a body. */
    public static Query of(Origin origin, Qualifier qualifier, Body body) {
        return new Query(
                origin, qualifier, body, List.of(), List.of(), null, List.of(), null, List.of(), null, null, List.of(),
                List.of(), null, List.of(), List.of(), null, 0);
    }

    /** Returns the relation's model. */
    public Model model() {
        return origin.model();
    }

    /** Begins a changed copy. */
    public Draft edit() {
        return new Draft(this);
    }

    /** Returns all rows of another body, on this query's relation and with its hints. */
    public Query over(Body other) {
        return of(origin, qualifier, other).edit().hints(hints).lifted(lifted).done();
    }

    /** Tells whether a flag is set. */
    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** Tells whether a limit or an offset cuts the rows. */
    public boolean isCut() {
        return limit != null || offset != null;
    }

    /** Returns the limit, or the greatest long. */
    public long limitValue() {
        return limit instanceof Node.Value value && value.value() instanceof Long rows ? rows : Long.MAX_VALUE;
    }

    /** Returns the offset, or 0. */
    public long offsetValue() {
        return offset instanceof Node.Value value && value.value() instanceof Long rows ? rows : 0;
    }

    /** Tells whether the result's rows stand for groups of rows, or for all of them. */
    public boolean isAggregated() {
        return !group.isEmpty()
                || having != null
                || selects(node ->
                        node instanceof Node.Call call && call.operator().aggregates());
    }

    /** Tells whether a row of the result may stand for several rows of the source. */
    public boolean isCondensed() {
        return has(DISTINCT) || isAggregated();
    }

    /** Tells whether any part of the projection passes a test. */
    public boolean selects(Predicate<Node> test) {
        for (Selection selection : select) {
            if (Nodes.contains(selection.node(), test)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the condition leaves one row at most. */
    public boolean isSingle() {
        return has(BY_KEY) && body == Body.Stored.DATASET && joins.isEmpty() && !wraps();
    }

    /** Tells whether any association is loaded by a join. */
    public boolean wraps() {
        for (int i = 0; i < nested.size(); i++) {
            if (nested.get(i).wrapped()) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the query is no more than a condition on its body. */
    public boolean isFilterOnly() {
        return select.isEmpty() && joins.isEmpty() && !isCut() && !isCondensed();
    }

    /** Returns the explicit refinement of an association, if there is one. */
    public @Nullable Nested nested(String name) {
        for (Nested candidate : nested) {
            if (candidate.name().equals(name)) {
                return candidate;
            }
        }
        return null;
    }

    /** Returns the names of the attributes that the body offers. */
    public List<String> available() {
        if (body instanceof Body.Derived derived) {
            return derived.query().outputNames();
        } else if (body instanceof Body.Union union) {
            return union.left().outputNames();
        } else if (body instanceof Body.Common common) {
            return common.query().outputNames();
        } else if (body instanceof Body.Recursion recursion) {
            return recursion.names();
        } else if (body instanceof Body.Native text) {
            return text.query().columns().stream()
                    .limit(text.query().visible())
                    .map(this::nameOf)
                    .toList();
        }
        return model().schema().fields().stream().map(Field::name).toList();
    }

    /** Returns the attribute name of a native query's column: the relation's own for it, if it has one. */
    public String nameOf(Column column) {
        Schema schema = model().schema();
        return schema.find(column.name())
                .or(() -> Names.find(schema.fields(), field -> field.column().name(), column.name()))
                .map(Field::name)
                .orElse(Names.snakeCase(column.name()));
    }

    /** Returns the projection: the explicit one, else the grouping, else every attribute. */
    public List<Selection> outputs() {
        if (!select.isEmpty()) {
            return select;
        }
        return group.isEmpty() ? Selection.of(qualifier, available()) : group;
    }

    /** Returns the names in the projection. */
    public List<String> outputNames() {
        return outputs().stream().map(Selection::name).toList();
    }

    /** Returns the names of the primary key's attributes. */
    public List<String> primaryKey() {
        List<Constraint> keys = model().schema().uniqueKeys();
        return model().schema().primaryKey().isEmpty() ? List.of() : keys.get(0).columns();
    }
}
