package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Rewrites;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.internal.type.Generics;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Operator;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Expressions that do not begin with an attribute. Where an argument is an {@code Object}, it is an expression or a value to bind. */
public final class Expressions {
    /** A quoted literal, which is skipped, or a placeholder. */
    private static final Pattern PLACEHOLDER = Pattern.compile("'[^']*+'|\\{(\\d{1,4})}");

    private Expressions() {}

    /** Returns a bound value, typed by its class. */
    public static <T> Expression<T> value(T value) {
        return new Expression<>(nodeOf(value), "");
    }

    /** Returns a null of a type. */
    public static <T> Expression<T> nullOf(Class<T> type) {
        return new Expression<>(new Node.Value(null, Node.Typing.OWN, Generics.raw(type), false), "");
    }

    /** Counts rows. */
    public static Expression<Long> count() {
        return apply(Builtin.COUNT, Long.class);
    }

    /** Numbers the rows of a window from 1, for {@link Expression#over}. */
    public static Expression<Long> rowNumber() {
        return apply(Builtin.ROW_NUMBER, Long.class);
    }

    /** Ranks the rows of a window, with gaps after ties, for {@link Expression#over}. */
    public static Expression<Long> rank() {
        return apply(Builtin.RANK, Long.class);
    }

    /** Ranks the rows of a window without gaps, for {@link Expression#over}. */
    public static Expression<Long> denseRank() {
        return apply(Builtin.DENSE_RANK, Long.class);
    }

    /** Joins values as text, with nothing in between. Null if any is null. */
    public static Expression<String> concat(Object first, Object... more) {
        return apply(
                Builtin.CONCAT,
                String.class,
                Stream.concat(Stream.of(first), Arrays.stream(more)).toArray());
    }

    /** Begins a {@code case} expression. */
    public static <T> Case<T> when(Condition condition, T result) {
        return new Case<T>(List.of(), Object.class).add(condition, result);
    }

    /** Begins a {@code case} expression with a computed result. */
    public static <T> Case<T> when(Condition condition, Expression<T> result) {
        return new Case<T>(List.of(), Object.class).add(condition, result);
    }

    /** Returns the value of an expression in a relation of at most one row, which may use the enclosing query's attributes. */
    public static <T> Expression<T> subquery(Relation<?> relation, Expression<T> value) {
        Query query = Rewrites.reselect(relation.query(), List.of(new Selection(value.outputName(), value.node)))
                .done();
        return new Expression<>(new Node.Sub(query), value.outputName());
    }

    /** Calls a function of the store by name, which may be qualified by a schema. */
    public static <T> Expression<T> function(String name, Class<T> type, Object... arguments) {
        return apply(named(name, false), type, arguments);
    }

    /** Calls an aggregate function of the store by name. */
    public static <T> Expression<T> aggregate(String name, Class<T> type, Object... arguments) {
        return apply(named(name, true), type, arguments);
    }

    /**
     * Returns text in the store's own language, in which {@code {0}}, {@code {1}} and so on stand for the arguments
     * and a collection expands to a list. The text is sent as it is: it must never come from a user.
     */
    public static <T> Expression<T> fragment(Class<T> type, String text, Object... arguments) {
        List<String> parts = new ArrayList<>();
        List<Node> nodes = new ArrayList<>();
        BitSet used = new BitSet();
        Matcher matcher = PLACEHOLDER.matcher(text);
        int from = 0;
        while (matcher.find()) {
            if (matcher.group(1) != null) {
                int index = Integer.parseInt(matcher.group(1));
                if (index >= arguments.length) {
                    throw new UsageException("Fragment \"" + text + "\" uses {" + index + "}, but has "
                            + arguments.length + " arguments.");
                }
                used.set(index);
                parts.add(text.substring(from, matcher.start()));
                nodes.add(nodeOf(arguments[index]));
                from = matcher.end();
            }
        }
        if (used.cardinality() < arguments.length) {
            throw new UsageException(
                    "Fragment \"" + text + "\" never uses its argument {" + used.nextClearBit(0) + "}.");
        }
        parts.add(text.substring(from));
        return new Expression<>(new Node.Fragment(parts, nodes, Generics.raw(type)), "");
    }

    /**
     * For adapters: applies an operator of the adapter's own.
     *
     * @param type the result's type, or null if it is that of the first argument that is no value
     */
    public static <T> Expression<T> apply(Operator operator, @Nullable Class<T> type, @Nullable Object... arguments) {
        List<Node> nodes = new ArrayList<>(arguments.length);
        for (Object argument : arguments) {
            nodes.add(nodeOf(argument));
        }
        return new Expression<>(new Node.Call(operator, nodes, type == null ? null : Generics.raw(type)), "");
    }

    /** For adapters: returns an argument for {@link #apply} that is converted and bound like the first one that is no value. */
    public static <T> Expression<T> operand(T value) {
        return new Expression<>(Node.Value.of(value), "");
    }

    static Node nodeOf(@Nullable Object argument) {
        if (argument instanceof Expression<?> expression) {
            return expression.node;
        } else if (argument instanceof Relation<?> relation) {
            return new Node.Sub(relation.query());
        } else if (argument instanceof Collection<?> values) {
            List<Object> present =
                    values.stream().<Object>map(Expressions::present).toList();
            return new Node.Value(
                    present, Node.Typing.OWN, present.isEmpty() ? Object.class : classOf(present.get(0)), true);
        }
        return new Node.Value(argument, Node.Typing.OWN, classOf(present(argument)), false);
    }

    private static Object present(@Nullable Object value) {
        if (value == null) {
            throw new UsageException("An expression got a null, which has no type. Use Expressions.nullOf(type).");
        }
        return value;
    }

    private static Class<?> classOf(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.getDeclaringClass();
        }
        return value instanceof Map<?, ?> ? Map.class : value instanceof ZoneId ? ZoneId.class : value.getClass();
    }

    private static Operator named(String name, boolean aggregates) {
        Arrays.stream(name.split("\\.", -1)).forEach(part -> Arguments.identifier("A function's name", part));
        return new Operator.Named(name, aggregates);
    }
}
