package dev.rom.core.internal.type;

import dev.rom.core.error.ConversionException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;

/** Converts among number types where nothing is lost. */
final class Numbers {
    private static final Set<Class<?>> WHOLE =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);
    private static final Set<Class<?>> FRACTIONAL = Set.of(Float.class, Double.class, BigDecimal.class);

    /** Keeps {@code 1e999999999} from being spelt out. */
    private static final int MOST_DIGITS = 200_000;

    private Numbers() {}

    static boolean isNumber(Class<?> type) {
        return WHOLE.contains(type) || FRACTIONAL.contains(type);
    }

    static boolean isWhole(Class<?> type) {
        return WHOLE.contains(type);
    }

    static Object convert(Number value, Class<?> target) {
        try {
            if (target == Long.class && (value instanceof Integer || value instanceof Short)) {
                return value.longValue();
            }
            if (target == Integer.class && value instanceof Long whole) {
                return Math.toIntExact(whole);
            }
            if ((value instanceof Double || value instanceof Float) && !Double.isFinite(value.doubleValue())) {
                return notFinite(value, target);
            }
            return exactly(value instanceof BigDecimal decimal ? decimal : new BigDecimal(value.toString()), target);
        } catch (ArithmeticException | NumberFormatException lost) {
            throw new ConversionException("this " + value.getClass().getSimpleName() + " does not fit a "
                    + target.getSimpleName() + " without loss");
        }
    }

    private static Object notFinite(Number value, Class<?> target) {
        if (target == Double.class) {
            return value.doubleValue();
        }
        if (target == Float.class) {
            return value.floatValue();
        }
        throw new ArithmeticException();
    }

    private static Object exactly(BigDecimal value, Class<?> target) {
        if (target == BigDecimal.class) {
            return value;
        } else if (target == Long.class) {
            return value.longValueExact();
        } else if (target == Integer.class) {
            return value.intValueExact();
        } else if (target == Short.class) {
            return value.shortValueExact();
        } else if (target == Byte.class) {
            return value.byteValueExact();
        } else if (target == BigInteger.class) {
            if (Math.abs((long) value.scale()) > MOST_DIGITS) {
                throw new ArithmeticException();
            }
            return value.toBigIntegerExact();
        }
        Number rounded = target == Float.class ? (Number) value.floatValue() : (Number) value.doubleValue();
        // 0.1 has no exact binary form, but it is the same number if it prints the same.
        if (new BigDecimal(rounded.toString()).compareTo(value) != 0
                && new BigDecimal(rounded.doubleValue()).compareTo(value) != 0) {
            throw new ArithmeticException();
        }
        return rounded;
    }
}
