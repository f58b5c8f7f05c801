package dev.rom.transform;

import java.math.BigDecimal;
import java.util.function.Function;

/** Conversions to numbers. */
final class Numbers {

    /** Beyond any database's decimals. Parsing and printing longer ones takes quadratic time or a great deal of heap. */
    static final int MAX_DIGITS = 200_000;

    private Numbers() {}

    static Integer toInteger(Object value) {
        return value instanceof Integer same ? same : exactly(value, "an integer", BigDecimal::intValueExact);
    }

    static Long toLong(Object value) {
        return value instanceof Long same ? same : exactly(value, "a long", BigDecimal::longValueExact);
    }

    static Double toDouble(Object value) {
        if (value instanceof Double same) {
            return same;
        }
        if (value instanceof Float single && !Float.isFinite(single)) {
            return single.doubleValue();
        }
        BigDecimal decimal = read(value, "a double");
        double nearest = decimal.doubleValue();
        if (Double.isInfinite(nearest) || (nearest == 0 && decimal.signum() != 0)) {
            throw Conversions.unreadable(value, "a double: it is out of range");
        }
        return nearest;
    }

    static BigDecimal toDecimal(Object value) {
        return read(value, "a decimal");
    }

    /** The number in another class, provided that it reads the same there. */
    static Object convert(Number value, Class<?> type) {
        String wanted = type.getSimpleName();
        if (type == Double.class || type == Float.class) {
            Number near = toDouble(value);
            if (type == Float.class) {
                near = near.floatValue();
            }
            boolean special =
                    (value instanceof Double || value instanceof Float) && !Double.isFinite(value.doubleValue());
            if (!special
                    && (!Double.isFinite(near.doubleValue())
                            || read(near, wanted).compareTo(read(value, wanted)) != 0)) {
                throw Conversions.unreadable(value, wanted + " without losing digits");
            }
            return near;
        }
        return switch (type.getName()) {
            case "java.lang.Integer" -> toInteger(value);
            case "java.lang.Long" -> toLong(value);
            case "java.lang.Short" -> exactly(value, "a short", BigDecimal::shortValueExact);
            case "java.lang.Byte" -> exactly(value, "a byte", BigDecimal::byteValueExact);
            case "java.math.BigInteger" -> exactly(value, "a whole number", BigDecimal::toBigIntegerExact);
            case "java.math.BigDecimal" -> toDecimal(value);
            default -> Conversions.expect(type, value);
        };
    }

    private static <N> N exactly(Object value, String wanted, Function<BigDecimal, N> narrowing) {
        try {
            // A large double prints rounded, so its text is not its value.
            boolean binary = value instanceof Double || value instanceof Float;
            BigDecimal printed = read(value, wanted);
            return narrowing.apply(binary ? new BigDecimal(((Number) value).doubleValue()) : printed);
        } catch (ArithmeticException e) {
            throw Conversions.unreadable(value, wanted + ": it has a fraction or is out of range");
        }
    }

    private static BigDecimal read(Object value, String wanted) {
        if (!(value instanceof Number || value instanceof CharSequence)) {
            throw Conversions.unreadable(value, wanted);
        }
        String text = value.toString().strip();
        try {
            BigDecimal decimal = text.length() > MAX_DIGITS ? null : new BigDecimal(text);
            if (decimal == null || Math.abs((long) decimal.scale()) > MAX_DIGITS) {
                throw Conversions.unreadable(value, wanted + ": it has more than " + MAX_DIGITS + " digits");
            }
            return decimal;
        } catch (NumberFormatException e) {
            throw Conversions.unreadable(value, wanted);
        }
    }
}
