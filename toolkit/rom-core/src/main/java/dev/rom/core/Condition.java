package dev.rom.core;

import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.spi.Builtin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something that is true, false or, as in SQL, unknown for each row. Immutable. An {@linkplain #absent() absent}
 * condition drops out of whatever it is put in, which is how optional filters are written.
 */
public final class Condition extends Expression<Boolean> {
    private static final Condition ABSENT = new Condition(Nodes.test(Builtin.TRUE));
    private static final Condition NEVER = new Condition(Nodes.FALSE);

    Condition(Node node) {
        super(node, "");
    }

    /** Returns the condition that restricts nothing. It does not count as a restriction of an update or delete. */
    public static Condition absent() {
        return ABSENT;
    }

    /** Returns the condition that no row meets. */
    public static Condition never() {
        return NEVER;
    }

    /** Returns a condition on a value, or an absent one for null: {@code ifPresent(minAge, age::gte)}. */
    public static <V> Condition ifPresent(@Nullable V value, Function<V, Condition> condition) {
        return value == null ? ABSENT : condition.apply(value);
    }

    /** Returns the condition that a boolean expression is true. */
    public static Condition of(Expression<Boolean> expression) {
        if (expression instanceof Condition condition) {
            return condition;
        }
        return expression.node instanceof Node.Ref ? expression.eq(true) : new Condition(expression.node);
    }

    /** Returns the condition that all are met; an absent one if there are none. */
    public static Condition allOf(Collection<Condition> conditions) {
        return join(Builtin.AND, conditions);
    }

    /** Returns the condition that any is met. No row meets it if there are none; it is absent if all are. */
    public static Condition anyOf(Collection<Condition> conditions) {
        return conditions.isEmpty() ? NEVER : join(Builtin.OR, conditions);
    }

    /** Returns the condition that a relation has a row. Its condition may use attributes of the enclosing query. */
    public static Condition exists(Relation<?> subquery) {
        return new Condition(Nodes.test(Builtin.EXISTS, new Node.Sub(subquery.query())));
    }

    /** Returns the condition that both are met. */
    public Condition and(Condition other) {
        return join(Builtin.AND, List.of(this, other));
    }

    /** Returns the condition that either is met. */
    public Condition or(Condition other) {
        return join(Builtin.OR, List.of(this, other));
    }

    /** Returns the negation. As in SQL, a row for which this is unknown meets neither. */
    public Condition not() {
        return isAbsent() ? this : new Condition(Nodes.test(Builtin.NOT, node));
    }

    /** Tells whether this is the absent condition. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isAbsent() {
        return this == ABSENT;
    }

    private static Condition join(Builtin operator, Collection<Condition> conditions) {
        List<Node> nodes = new ArrayList<>(conditions.size());
        for (Condition condition : conditions) {
            if (!condition.isAbsent()) {
                nodes.add(condition.node);
            }
        }
        return nodes.isEmpty() ? ABSENT : new Condition(Nodes.junction(operator, nodes));
    }
}
