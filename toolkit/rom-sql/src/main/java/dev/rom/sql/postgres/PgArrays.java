package dev.rom.sql.postgres;

import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.core.Expressions;
import dev.rom.sql.postgres.internal.PostgresOperator;
import java.util.Collection;
import java.util.List;

/** Conditions and values on an array column, whose Java type is {@code List}. */
public final class PgArrays {
    private PgArrays() {}

    /** Holds if the array has the element. */
    public static <T> Condition contains(Expression<List<T>> array, T element) {
        return containsAll(array, List.of(element));
    }

    /** Holds if the array has all of the elements. */
    public static <T> Condition containsAll(Expression<List<T>> array, Collection<? extends T> elements) {
        return PostgresOperator.test("PgArrays.contains", "{0} @> {1}", array, operand(elements));
    }

    /** Holds if the array has any of the elements. */
    public static <T> Condition overlaps(Expression<List<T>> array, Collection<? extends T> elements) {
        return PostgresOperator.test("PgArrays.overlaps", "{0} && {1}", array, operand(elements));
    }

    /** Holds if the array has nothing but some of the elements. */
    public static <T> Condition containedBy(Expression<List<T>> array, Collection<? extends T> elements) {
        return PostgresOperator.test("PgArrays.containedBy", "{0} <@ {1}", array, operand(elements));
    }

    /** Returns the number of elements. */
    public static Expression<Integer> size(Expression<? extends List<?>> array) {
        return PostgresOperator.value("PgArrays.size", "cardinality({0})", Integer.class, array);
    }

    /** Returns the element at a position, counted from 0 as in a list, or null if there is none. */
    public static <T> Expression<T> get(Expression<List<T>> array, int index, Class<T> type) {
        return PostgresOperator.value("PgArrays.get", "({0})[{1} + 1]", type, array, index);
    }

    /** Returns the array with an element at its end. */
    public static <T> Expression<List<T>> append(Expression<List<T>> array, T element) {
        return PostgresOperator.value("PgArrays.append", "{0} || {1}", null, array, operand(List.of(element)));
    }

    /** Returns the array without any element that equals this one. */
    public static <T> Expression<List<T>> remove(Expression<List<T>> array, T element) {
        return PostgresOperator.value(
                "PgArrays.remove", "array_remove({0}, ({1})[1])", null, array, operand(List.of(element)));
    }

    private static Expression<?> operand(Collection<?> elements) {
        return Expressions.operand(List.copyOf(elements));
    }
}
