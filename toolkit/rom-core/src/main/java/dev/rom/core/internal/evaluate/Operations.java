package dev.rom.core.internal.evaluate;

import dev.rom.core.error.ConversionException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.spi.Builtin;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/** The operators that work on one row. */
public final class Operations {
    private Operations() {}

    public static <R> Evaluation<R> of(Builtin operator, List<Evaluation<R>> arguments, Class<?> type) {
        return switch (operator) {
            case TRUE -> row -> true;
            case FALSE -> row -> false;
            case AND -> junction(arguments, false);
            case OR -> junction(arguments, true);
            case NOT -> unary(arguments, value -> !(Boolean) value);
            case IS_NULL -> row -> arguments.get(0).on(row) == null;
            case EQ -> binary(arguments, (a, b) -> Values.key(a).equals(Values.key(b)));
            case NE -> binary(arguments, (a, b) -> !Values.key(a).equals(Values.key(b)));
            case LT -> comparison(arguments, sign -> sign < 0);
            case LTE -> comparison(arguments, sign -> sign <= 0);
            case GT -> comparison(arguments, sign -> sign > 0);
            case GTE -> comparison(arguments, sign -> sign >= 0);
            case LIKE -> binary(arguments, (text, pattern) -> Like.matches(Values.text(text), Values.text(pattern)));
            case ILIKE -> binary(arguments, (text, pattern) -> Like.matches(folded(text), folded(pattern)));
            case PLUS, MINUS, TIMES, DIVIDE, MODULO ->
                typed(binary(arguments, (a, b) -> arithmetic(operator, number(a), number(b), type)), type);
            case ABS -> typed(unary(arguments, value -> abs(number(value))), type);
            case CONCAT -> row -> concat(Evaluation.all(arguments, row));
            case LOWER -> unary(arguments, Operations::lower);
            case UPPER -> unary(arguments, text -> Values.text(text).toUpperCase(Locale.ROOT));
            case LENGTH ->
                typed(unary(arguments, text -> Values.text(text).codePoints().count()), type);
            case COALESCE -> row -> coalesce(arguments, row);
            case CASE -> row -> choose(arguments, row);
            case CAST -> typed(arguments.get(0), type);
            default -> throw new UsageException(operator + " needs a window. Add over(...) to it.");
        };
    }

    public static Number number(Object value) {
        if (value instanceof Number number) {
            return number;
        }
        throw new ConversionException(
                "Arithmetic needs numbers, but met a " + value.getClass().getSimpleName() + ".");
    }

    private static <R> Evaluation<R> junction(List<Evaluation<R>> conditions, boolean decisive) {
        return row -> {
            boolean unknown = false;
            for (Evaluation<R> condition : conditions) {
                Object value = condition.on(row);
                if (Objects.equals(value, decisive)) {
                    return decisive;
                }
                unknown |= value == null;
            }
            return unknown ? null : !decisive;
        };
    }

    private static <R> Evaluation<R> unary(List<Evaluation<R>> arguments, UnaryOperator<Object> operation) {
        Evaluation<R> argument = arguments.get(0);
        return row -> {
            Object value = argument.on(row);
            return value == null ? null : operation.apply(value);
        };
    }

    private static <R> Evaluation<R> binary(
            List<Evaluation<R>> arguments, BiFunction<Object, Object, Object> operation) {
        Evaluation<R> left = arguments.get(0);
        Evaluation<R> right = arguments.get(1);
        return row -> {
            Object a = left.on(row);
            Object b = right.on(row);
            return a == null || b == null ? null : operation.apply(a, b);
        };
    }

    private static <R> Evaluation<R> comparison(List<Evaluation<R>> arguments, IntPredicate test) {
        return binary(arguments, (a, b) -> test.test(Values.compare(a, b)));
    }

    private static <R> Evaluation<R> typed(Evaluation<R> value, Class<?> type) {
        return row -> Values.cast(value.on(row), type);
    }

    private static Object arithmetic(Builtin operator, Number left, Number right, Class<?> type) {
        boolean floating = type == Double.class || type == Float.class;
        if ((operator == Builtin.DIVIDE || operator == Builtin.MODULO)
                && Values.key(right).equals(0L)) {
            throw new DataIntegrityViolationException("Division by zero.");
        }
        if (floating) {
            double a = left.doubleValue();
            double b = right.doubleValue();
            return switch (operator) {
                case PLUS -> a + b;
                case MINUS -> a - b;
                case TIMES -> a * b;
                case DIVIDE -> a / b;
                default -> a % b;
            };
        }
        BigDecimal a = Values.decimal(left);
        BigDecimal b = Values.decimal(right);
        return switch (operator) {
            case PLUS -> a.add(b);
            case MINUS -> a.subtract(b);
            case TIMES -> a.multiply(b);
            case DIVIDE -> Conversions.isWhole(type) ? a.divideToIntegralValue(b) : a.divide(b, MathContext.DECIMAL128);
            default -> a.remainder(b);
        };
    }

    private static Object abs(Number value) {
        return value instanceof Double || (value instanceof Float real && !Float.isFinite(real))
                ? (Object) Math.abs(value.doubleValue())
                : Values.decimal(value).abs();
    }

    private static String lower(Object text) {
        return Values.text(text).toLowerCase(Locale.ROOT);
    }

    /** A capital sigma has another lower case at the end of a word, where a pattern may end though the text goes on. */
    private static String folded(Object text) {
        return lower(text).replace('\u03c2', '\u03c3');
    }

    private static @Nullable String concat(@Nullable Object[] values) {
        StringBuilder text = new StringBuilder();
        for (Object value : values) {
            if (value == null) {
                return null;
            }
            text.append(Values.text(value));
        }
        return text.toString();
    }

    private static <R> @Nullable Object coalesce(List<Evaluation<R>> arguments, R row) {
        for (Evaluation<R> argument : arguments) {
            Object value = argument.on(row);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    private static <R> @Nullable Object choose(List<Evaluation<R>> arguments, R row) {
        for (int i = 0; i + 1 < arguments.size(); i += 2) {
            if (arguments.get(i).holds(row)) {
                return arguments.get(i + 1).on(row);
            }
        }
        return arguments.get(arguments.size() - 1).on(row);
    }
}
