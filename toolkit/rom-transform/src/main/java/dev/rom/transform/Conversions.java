package dev.rom.transform;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Conversions to text and booleans, and the lossless ones that fit a value to a declared type. */
final class Conversions {

    private Conversions() {}

    static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    static Object expect(Class<?> type, @Nullable Object value) {
        if (value == null || !type.isInstance(value)) {
            throw new TransformException(
                    "expected " + type.getSimpleName() + ", but got " + Descriptions.typeOf(value));
        }
        return value;
    }

    static TransformException unreadable(Object value, String wanted) {
        String shown = value instanceof CharSequence || value instanceof Number
                ? "'" + Descriptions.shorten(value.toString(), 40) + "'"
                : Descriptions.typeOf(value);
        return new TransformException("cannot read " + shown + " as " + wanted);
    }

    static String toText(Object value) {
        if (value instanceof Map<?, ?>
                || value instanceof Collection<?>
                || value.getClass().isArray()) {
            throw unreadable(value, "text");
        }
        if (value instanceof BigDecimal) {
            return Numbers.toDecimal(value).toPlainString();
        }
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }

    static Boolean toBoolean(Object value) {
        if (value instanceof Boolean same) {
            return same;
        }
        String text = "";
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            text = Numbers.toDecimal(value).stripTrailingZeros().toString();
        } else if (value instanceof CharSequence || value instanceof Character) {
            text = value.toString().strip().toLowerCase(Locale.ROOT);
        }
        return switch (text) {
            case "true", "t", "yes", "y", "on", "1" -> true;
            case "false", "f", "no", "n", "off", "0" -> false;
            default -> throw unreadable(value, "a boolean (true, t, yes, y, on, 1 or false, f, no, n, off, 0)");
        };
    }

    /** Fits a single value to a class. Text is never parsed as a number or a date here: that takes a coercion. */
    static Object fit(Object value, Class<?> type) {
        if (type.isInstance(value)) {
            return value;
        }
        if (value instanceof Number number && Number.class.isAssignableFrom(type)) {
            return Numbers.convert(number, type);
        }
        if (value instanceof String name && type.isEnum()) {
            return constant(name, type);
        }
        if (value instanceof String text && type == UUID.class) {
            if (!text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
                throw unreadable(value, "a UUID");
            }
            return UUID.fromString(text);
        }
        return fitTime(value, type);
    }

    private static Object fitTime(Object value, Class<?> type) {
        if (type == Instant.class && (value instanceof TemporalAccessor || value instanceof Date)) {
            return Times.toInstant(value);
        }
        if (type == LocalDateTime.class && value instanceof java.sql.Timestamp) {
            return Times.toDateTime(value);
        }
        if (type == LocalDate.class && value instanceof java.sql.Date) {
            return Times.toDate(value);
        }
        return type == LocalTime.class && value instanceof java.sql.Time ? Times.toTime(value) : expect(type, value);
    }

    private static Object constant(String name, Class<?> type) {
        List<String> names = new ArrayList<>();
        for (Object constant : type.getEnumConstants()) {
            if (toText(constant).equals(name)) {
                return constant;
            }
            names.add(toText(constant));
        }
        throw unreadable(name, type.getSimpleName() + ", whose constants are " + names);
    }
}
