package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Ordering;
import dev.rom.core.spi.Builtin;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value of each row: an attribute, or something computed. Immutable. A value given to a method is always bound,
 * never written into a statement, and takes the type of the expression that it meets.
 *
 * @param <T> the value's Java type
 */
public sealed class Expression<T> permits Attribute, Condition {
    final Node node;

    /** Empty until the expression is given one. */
    final String label;

    Expression(Node node, String label) {
        this.node = node;
        this.label = label;
    }

    /** Names the expression in a result. */
    public final Expression<T> as(String name) {
        return new Expression<>(node, Arguments.identifier("An expression's name", name));
    }

    /** Equals a value. Null matches the rows in which this is null; for a literal one, use {@link #isNull}. */
    public final Condition eq(@Nullable T value) {
        return value == null ? isNull() : compare(Builtin.EQ, value);
    }

    /** Equals another expression. */
    public final Condition eq(Expression<?> other) {
        return compare(Builtin.EQ, other);
    }

    /**
     * Differs from a value and, as in SQL, is not null. Null matches the rows in which this is not null; for a literal
     * one, use {@link #isNotNull}.
     */
    public final Condition ne(@Nullable T value) {
        return value == null ? isNotNull() : compare(Builtin.NE, value);
    }

    /** Differs from another expression. */
    public final Condition ne(Expression<?> other) {
        return compare(Builtin.NE, other);
    }

    /** Is less than a value. */
    public final Condition lt(T value) {
        return compare(Builtin.LT, value);
    }

    /** Is less than another expression. */
    public final Condition lt(Expression<?> other) {
        return compare(Builtin.LT, other);
    }

    /** Is at most a value. */
    public final Condition lte(T value) {
        return compare(Builtin.LTE, value);
    }

    /** Is at most another expression. */
    public final Condition lte(Expression<?> other) {
        return compare(Builtin.LTE, other);
    }

    /** Is greater than a value. */
    public final Condition gt(T value) {
        return compare(Builtin.GT, value);
    }

    /** Is greater than another expression. */
    public final Condition gt(Expression<?> other) {
        return compare(Builtin.GT, other);
    }

    /** Is at least a value. */
    public final Condition gte(T value) {
        return compare(Builtin.GTE, value);
    }

    /** Is at least another expression. */
    public final Condition gte(Expression<?> other) {
        return compare(Builtin.GTE, other);
    }

    /** Lies between two values, both included. */
    public final Condition between(T low, T high) {
        return gte(low).and(lte(high));
    }

    /** Is one of the values. No row matches an empty list; a null in it matches the rows in which this is null. */
    public final Condition in(Collection<? extends @Nullable T> values) {
        List<Object> present = new ArrayList<>(values);
        boolean withNull = present.removeIf(Objects::isNull);
        Condition listed = present.isEmpty()
                ? Condition.never()
                : new Condition(Nodes.in(List.of(node), Node.Value.list(present, Node.Typing.CONTEXT)));
        return !withNull ? listed : present.isEmpty() ? isNull() : listed.or(isNull());
    }

    /** Is among the values of a relation that selects one attribute. */
    public final Condition in(Relation<?> subquery) {
        return new Condition(Nodes.in(List.of(node), new Node.Sub(subquery.query())));
    }

    /** The negation of {@link #in(Collection)}. Every row matches an empty list. */
    public final Condition notIn(Collection<? extends @Nullable T> values) {
        return in(values).not();
    }

    /** The negation of {@link #in(Relation)}. As in SQL, no row matches if the subquery gives a null. */
    public final Condition notIn(Relation<?> subquery) {
        return in(subquery).not();
    }

    /** Is null. */
    public final Condition isNull() {
        return new Condition(Nodes.test(Builtin.IS_NULL, node));
    }

    /** Is not null. */
    public final Condition isNotNull() {
        return isNull().not();
    }

    /** Matches a pattern in which {@code %} and {@code _} are wildcards and a backslash escapes the next character. */
    public final Condition like(String pattern) {
        return match(Builtin.LIKE, Arguments.pattern(pattern));
    }

    /** As {@link #like}, ignoring case. */
    public final Condition likeIgnoreCase(String pattern) {
        return match(Builtin.ILIKE, Arguments.pattern(pattern));
    }

    /** Contains a text, taken literally. */
    public final Condition contains(String text) {
        return match(Builtin.LIKE, "%" + Arguments.literal(text) + "%");
    }

    /** As {@link #contains}, ignoring case. */
    public final Condition containsIgnoreCase(String text) {
        return match(Builtin.ILIKE, "%" + Arguments.literal(text) + "%");
    }

    /** Begins with a text, taken literally. */
    public final Condition startsWith(String text) {
        return match(Builtin.LIKE, Arguments.literal(text) + "%");
    }

    /** Ends with a text, taken literally. */
    public final Condition endsWith(String text) {
        return match(Builtin.LIKE, "%" + Arguments.literal(text));
    }

    /** Adds a number. */
    public final Expression<T> plus(T value) {
        return alike(Builtin.PLUS, value);
    }

    /** Adds a number of the row. The result is read as this expression's type. */
    public final Expression<T> plus(Expression<? extends Number> other) {
        return alike(Builtin.PLUS, other);
    }

    /** Subtracts a number. */
    public final Expression<T> minus(T value) {
        return alike(Builtin.MINUS, value);
    }

    /** Subtracts a number of the row. The result is read as this expression's type. */
    public final Expression<T> minus(Expression<? extends Number> other) {
        return alike(Builtin.MINUS, other);
    }

    /** Multiplies by a number. */
    public final Expression<T> times(T value) {
        return alike(Builtin.TIMES, value);
    }

    /** Multiplies by a number of the row. The result is read as this expression's type. */
    public final Expression<T> times(Expression<? extends Number> other) {
        return alike(Builtin.TIMES, other);
    }

    /** Divides by a number. Whole numbers divide as in Java, toward zero. */
    public final Expression<T> dividedBy(T value) {
        return alike(Builtin.DIVIDE, value);
    }

    /** Divides by a number of the row. Whole numbers divide as in Java, toward zero. */
    public final Expression<T> dividedBy(Expression<? extends Number> other) {
        return alike(Builtin.DIVIDE, other);
    }

    /** Returns the remainder of a division, with this expression's sign. */
    public final Expression<T> modulo(T value) {
        return alike(Builtin.MODULO, value);
    }

    /** Returns the absolute value. */
    public final Expression<T> abs() {
        return Expressions.apply(Builtin.ABS, null, this);
    }

    /** Returns the text in lower case. */
    public final Expression<String> lower() {
        return Expressions.apply(Builtin.LOWER, String.class, this);
    }

    /** Returns the text in upper case. */
    public final Expression<String> upper() {
        return Expressions.apply(Builtin.UPPER, String.class, this);
    }

    /** Returns the text's number of characters. */
    public final Expression<Integer> length() {
        return Expressions.apply(Builtin.LENGTH, Integer.class, this);
    }

    /** Returns this, or a value where this is null. */
    public final Expression<T> coalesce(T fallback) {
        return alike(Builtin.COALESCE, fallback);
    }

    /** Returns this, or another expression where this is null. */
    public final Expression<T> coalesce(Expression<? extends T> fallback) {
        return alike(Builtin.COALESCE, fallback);
    }

    /** Lets the store convert the value. */
    public final <U> Expression<U> cast(Class<U> type) {
        return new Expression<>(Expressions.apply(Builtin.CAST, type, this).node, label);
    }

    /** Counts the rows in which this is not null. */
    public final Expression<Long> count() {
        return Expressions.apply(Builtin.COUNT, Long.class, this);
    }

    /** Counts the distinct values other than null. */
    public final Expression<Long> countDistinct() {
        return Expressions.apply(Builtin.COUNT_DISTINCT, Long.class, this);
    }

    /** Sums the values, in a type that cannot overflow. Null if there are none. */
    public final Expression<BigDecimal> sum() {
        return Expressions.apply(Builtin.SUM, BigDecimal.class, this);
    }

    /** Returns the mean of the values, which must have no converter. Null if there are none. */
    public final Expression<Double> avg() {
        return Expressions.apply(Builtin.AVG, Double.class, this);
    }

    /** Returns the least value. */
    public final Expression<T> min() {
        return Expressions.apply(Builtin.MIN, null, this);
    }

    /** Returns the greatest value. */
    public final Expression<T> max() {
        return Expressions.apply(Builtin.MAX, null, this);
    }

    /** Returns the value in the row before, for {@link #over}. */
    public final Expression<T> lag() {
        return Expressions.apply(Builtin.LAG, null, this);
    }

    /** Returns the value in the row after, for {@link #over}. */
    public final Expression<T> lead() {
        return Expressions.apply(Builtin.LEAD, null, this);
    }

    /** Computes this aggregate or window function over a window of rows, for each row. */
    public final Expression<T> over(Window window) {
        return new Expression<>(window.over(node), label);
    }

    /** Sorts the least first, and nulls last. */
    public final Order asc() {
        return new Order(new Ordering(node, false, false));
    }

    /** Sorts the greatest first, and nulls before all. */
    public final Order desc() {
        return new Order(new Ordering(node, true, true));
    }

    /** Returns the name in a result: the given one, or else the operator's, such as {@code count}. */
    final String outputName() {
        Node named = node instanceof Node.Over over ? over.function() : node;
        if (label.isEmpty() && named instanceof Node.Call call) {
            return Names.snakeCase(call.operator().name()).replaceAll("[^a-z0-9_]", "_");
        }
        return label.isEmpty() ? "value" : label;
    }

    private Condition compare(Builtin operator, @Nullable Object other) {
        if (other == null) {
            throw new UsageException("Cannot compare '" + outputName() + "' with null by " + operator
                    + ". Use isNull(), or Condition.ifPresent(...) for a filter that may be absent.");
        }
        return new Condition(
                Nodes.test(operator, node, other instanceof Expression<?> that ? that.node : Node.Value.of(other)));
    }

    private Condition match(Builtin operator, String pattern) {
        return new Condition(Nodes.test(operator, node, Expressions.nodeOf(pattern)));
    }

    private Expression<T> alike(Builtin operator, @Nullable Object other) {
        return new Expression<>(
                Expressions.apply(operator, null, this, other).node, operator == Builtin.COALESCE ? label : "");
    }

    @Override
    public String toString() {
        return outputName();
    }
}
