package dev.rom.core.internal.query;

import dev.rom.core.spi.RowLock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A copy of a {@link Query} that is being changed. Each setter replaces the part of its name. */
public final class Draft {
    private Origin origin;
    private Qualifier qualifier;
    private Body body;
    private List<Selection> select;
    private List<Joining> joins;
    private @Nullable Node where;
    private List<Selection> group;
    private @Nullable Node having;
    private List<Ordering> order;
    private @Nullable Node limit;
    private @Nullable Node offset;
    private List<Nested> nested;
    private List<Node> keys;
    private @Nullable RowLock lock;
    private List<Object> hints;
    private List<Class<?>> lifted;
    private @Nullable Node scope;
    private int flags;

    Draft(Query query) {
        origin = query.origin();
        qualifier = query.qualifier();
        body = query.body();
        select = query.select();
        joins = query.joins();
        where = query.where();
        group = query.group();
        having = query.having();
        order = query.order();
        limit = query.limit();
        offset = query.offset();
        nested = query.nested();
        keys = query.keys();
        lock = query.lock();
        hints = query.hints();
        lifted = query.lifted();
        scope = query.scope();
        flags = query.flags();
    }

    public Draft origin(Origin value) {
        origin = value;
        return this;
    }

    public Draft qualifier(Qualifier value) {
        qualifier = value;
        return this;
    }

    public Draft body(Body value) {
        body = value;
        return this;
    }

    public Draft select(List<Selection> value) {
        select = value;
        return this;
    }

    public Draft joins(List<Joining> value) {
        joins = value;
        return this;
    }

    public Draft where(@Nullable Node value) {
        where = value;
        return this;
    }

    public Draft group(List<Selection> value) {
        group = value;
        return this;
    }

    public Draft having(@Nullable Node value) {
        having = value;
        return this;
    }

    public Draft order(List<Ordering> value) {
        order = value;
        return this;
    }

    public Draft limit(@Nullable Node value) {
        limit = value;
        return this;
    }

    public Draft offset(@Nullable Node value) {
        offset = value;
        return this;
    }

    public Draft nested(List<Nested> value) {
        nested = value;
        return this;
    }

    public Draft keys(List<Node> value) {
        keys = value;
        return this;
    }

    public Draft lock(@Nullable RowLock value) {
        lock = value;
        return this;
    }

    public Draft hints(List<Object> value) {
        hints = value;
        return this;
    }

    public Draft lifted(List<Class<?>> value) {
        lifted = value;
        return this;
    }

    public Draft scope(@Nullable Node value) {
        scope = value;
        return this;
    }

    /** Adds a condition to those that there are. */
    public Draft and(Node condition) {
        return where(Nodes.and(where, condition));
    }

    /** Sets the limit to a number of rows. */
    public Draft take(long rows) {
        return limit(Node.Value.of(rows));
    }

    /** Sets the offset to a number of rows. */
    public Draft skip(long rows) {
        return offset(rows == 0 ? null : Node.Value.of(rows));
    }

    /** Drops the limit and the offset. */
    public Draft uncut() {
        return limit(null).offset(null);
    }

    /** Drops the order. */
    public Draft unordered() {
        return order(List.of()).clear(Query.REVERSED | Query.TOTAL_ORDER);
    }

    public Draft set(int flag) {
        flags |= flag;
        return this;
    }

    public Draft clear(int flag) {
        flags &= ~flag;
        return this;
    }

    public Query done() {
        return new Query(
                origin, qualifier, body, select, joins, where, group, having, order, limit, offset, nested, keys, lock,
                hints, lifted, scope, flags);
    }
}
