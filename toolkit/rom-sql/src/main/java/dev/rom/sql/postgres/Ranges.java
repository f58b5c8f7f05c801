package dev.rom.sql.postgres;

import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.core.Expressions;
import dev.rom.sql.postgres.internal.PostgresOperator;

/** Conditions and values on a range column, whose Java type is {@link Range}. */
public final class Ranges {
    private Ranges() {}

    /** Holds if the value is in the range. */
    public static <T> Condition contains(Expression<Range<T>> range, T value) {
        return containsRange(range, Range.closed(value, value));
    }

    /** Holds if all of the other range is in the range. */
    public static <T> Condition containsRange(Expression<Range<T>> range, Range<T> other) {
        return test("contains", "@>", range, other);
    }

    /** Holds if all of the range is in the other one. */
    public static <T> Condition containedBy(Expression<Range<T>> range, Range<T> other) {
        return test("containedBy", "<@", range, other);
    }

    /** Holds if the ranges share a value. */
    public static <T> Condition overlaps(Expression<Range<T>> range, Range<T> other) {
        return test("overlaps", "&&", range, other);
    }

    /** Holds if all of the range is below all of the other one. */
    public static <T> Condition before(Expression<Range<T>> range, Range<T> other) {
        return test("before", "<<", range, other);
    }

    /** Holds if all of the range is above all of the other one. */
    public static <T> Condition after(Expression<Range<T>> range, Range<T> other) {
        return test("after", ">>", range, other);
    }

    /** Holds if the ranges touch without overlapping. */
    public static <T> Condition adjacentTo(Expression<Range<T>> range, Range<T> other) {
        return test("adjacentTo", "-|-", range, other);
    }

    /** Returns the lower bound, or null if there is none. */
    public static <T> Expression<T> lower(Expression<Range<T>> range, Class<T> type) {
        return PostgresOperator.value("Ranges.lower", "lower({0})", type, range);
    }

    /** Returns the upper bound, or null if there is none. */
    public static <T> Expression<T> upper(Expression<Range<T>> range, Class<T> type) {
        return PostgresOperator.value("Ranges.upper", "upper({0})", type, range);
    }

    private static <T> Condition test(String name, String operator, Expression<Range<T>> range, Range<T> other) {
        return PostgresOperator.test("Ranges." + name, "{0} " + operator + " {1}", range, Expressions.operand(other));
    }
}
