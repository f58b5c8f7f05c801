package dev.rom.core;

import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.spi.Builtin;
import java.util.List;

/**
 * A {@code case} expression that still needs its {@link #otherwise}. Immutable.
 *
 * @param <T> the result's type
 */
public final class Case<T> {
    private final List<Node> parts;
    private final Class<?> type;

    Case(List<Node> parts, Class<?> type) {
        this.parts = parts;
        this.type = type;
    }

    /** Adds a result for the rows that meet a condition and none before it. */
    public Case<T> when(Condition condition, T result) {
        return add(condition, result);
    }

    /** Adds a computed result for the rows that meet a condition and none before it. */
    public Case<T> when(Condition condition, Expression<? extends T> result) {
        return add(condition, result);
    }

    /** Ends with the result for all other rows. */
    public Expression<T> otherwise(T result) {
        return end(result);
    }

    /** Ends with a computed result for all other rows. */
    public Expression<T> otherwise(Expression<? extends T> result) {
        return end(result);
    }

    Case<T> add(Condition condition, Object result) {
        Node value = Expressions.nodeOf(result);
        Class<?> known = type == Object.class && value instanceof Node.Value own ? own.type() : type;
        return new Case<>(Nodes.plus(Nodes.plus(parts, condition.node), value), known);
    }

    private Expression<T> end(Object result) {
        return new Expression<>(new Node.Call(Builtin.CASE, Nodes.plus(parts, Expressions.nodeOf(result)), type), "");
    }
}
