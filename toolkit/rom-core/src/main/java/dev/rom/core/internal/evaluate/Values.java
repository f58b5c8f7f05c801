package dev.rom.core.internal.evaluate;

import dev.rom.core.error.ConversionException;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.schema.JsonText;
import dev.rom.core.spi.Sort;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/** Equality, order and casts of stored values, as SQL has them. */
public final class Values {
    private static final int DIGITS_OF_A_LONG = 19;

    private Values() {}

    /** Returns what is equal, by {@code equals}, for exactly the values that SQL calls equal. */
    public static Object key(Object value) {
        if (value instanceof String || value instanceof Long) {
            return value;
        } else if (value instanceof Integer whole) {
            return whole.longValue();
        } else if (value instanceof Number number) {
            return isFinite(number) ? smallest(decimal(number).stripTrailingZeros()) : (Object) number.doubleValue();
        } else if (value instanceof OffsetDateTime || value instanceof LocalDateTime) {
            return Conversions.convert(value, Instant.class);
        } else if (value instanceof OffsetTime time) {
            return Duration.between(OffsetTime.MIN, time);
        } else if (value instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        }
        return value instanceof UUID || value instanceof JsonText ? text(value) : value;
    }

    /** Returns the key by which values match others, or null if any is null. */
    public static @Nullable Object matchKey(int width, IntFunction<@Nullable Object> values) {
        Object[] parts = new Object[width];
        for (int i = 0; i < width; i++) {
            Object value = values.apply(i);
            if (value == null) {
                return null;
            }
            parts[i] = key(value);
        }
        return width == 1 ? parts[0] : Arrays.asList(parts);
    }

    /** Returns the key by which values are grouped, where null equals null. */
    public static List<@Nullable Object> groupKey(@Nullable Object[] values) {
        List<@Nullable Object> parts = new ArrayList<>(values.length);
        for (Object value : values) {
            parts.add(value == null ? null : key(value));
        }
        return parts;
    }

    @SuppressWarnings("unchecked")
    public static int compare(Object left, Object right) {
        Object a = key(left);
        Object b = key(right);
        if (a instanceof String x && b instanceof String y) {
            return byCodePoint(x, y);
        } else if (a instanceof ByteBuffer && left instanceof byte[] x && right instanceof byte[] y) {
            return Arrays.compareUnsigned(x, y);
        } else if (a.getClass() == b.getClass() && a instanceof Comparable<?>) {
            return ((Comparable<Object>) a).compareTo(b);
        } else if (a instanceof Number x && b instanceof Number y) {
            return isFinite(x) && isFinite(y)
                    ? decimal(x).compareTo(decimal(y))
                    : Double.compare(isFinite(x) ? 0 : x.doubleValue(), isFinite(y) ? 0 : y.doubleValue());
        }
        throw new ConversionException("A " + left.getClass().getSimpleName() + " and a "
                + right.getClass().getSimpleName() + " have no order. Give the values one type, or use cast(...).");
    }

    /** Compares two values of one key of an order. */
    public static int compare(Sort sort, @Nullable Object a, @Nullable Object b) {
        if (a == null || b == null) {
            int nullsLast = Boolean.compare(a == null, b == null);
            return sort.nulls() == Sort.Nulls.FIRST ? -nullsLast : nullsLast;
        }
        return sort.descending() ? compare(b, a) : compare(a, b);
    }

    public static BigDecimal decimal(Number number) {
        return number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
    }

    public static String text(Object value) {
        if (value instanceof JsonText json) {
            return json.text();
        } else if (value instanceof LocalDateTime moment) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment).replace('T', ' ');
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }

    /** Returns a value that enters or leaves the store as the class wanted, sharing nothing that can be changed. */
    public static @Nullable Object handOver(@Nullable Object value, Class<?> type) {
        return value instanceof byte[] bytes ? bytes.clone() : cast(value, type);
    }

    /** Converts as SQL's {@code cast} does, which parses text and rounds fractions. */
    public static @Nullable Object cast(@Nullable Object value, Class<?> type) {
        if (value == null || type.isInstance(value)) {
            return value;
        }
        try {
            return converted(value, type);
        } catch (ConversionException | DateTimeException | IllegalArgumentException | ArithmeticException unfit) {
            // The cause is left out, since its message may quote the value.
            throw new DataIntegrityViolationException(
                    "This " + value.getClass().getSimpleName() + " does not fit a " + type.getSimpleName() + ".");
        }
    }

    private static Object converted(Object value, Class<?> type) {
        if (type == String.class) {
            return text(value);
        } else if (value instanceof String text) {
            return parsed(text.strip(), type);
        } else if (value instanceof Boolean flag) {
            return converted(flag ? 1 : 0, type);
        } else if (value instanceof Number number) {
            return number(number, type);
        } else if (value instanceof LocalDate day) {
            return Conversions.convert(day.atStartOfDay(), type);
        } else if (type == LocalDate.class || type == LocalTime.class) {
            LocalDateTime moment = (LocalDateTime) Conversions.convert(value, LocalDateTime.class);
            return type == LocalDate.class ? moment.toLocalDate() : moment.toLocalTime();
        }
        return Conversions.convert(value, type);
    }

    private static Object number(Number number, Class<?> type) {
        if (type == Double.class) {
            return number.doubleValue();
        } else if (type == Float.class) {
            return number.floatValue();
        } else if (type == Boolean.class) {
            return decimal(number).signum() != 0;
        }
        boolean rounds = Conversions.isWhole(type) && !Conversions.isWhole(number.getClass());
        return Conversions.convert(rounds ? decimal(number).setScale(0, RoundingMode.HALF_UP) : number, type);
    }

    private static Object parsed(String text, Class<?> type) {
        if (Conversions.isNumber(type)) {
            BigDecimal number = new BigDecimal(text);
            return Conversions.isWhole(type) ? Conversions.convert(number, type) : number(number, type);
        } else if (type == Boolean.class && text.matches("(?i)true|false|[tf01]")) {
            return text.matches("(?i)true|[t1]");
        } else if (type == LocalDate.class) {
            return LocalDate.parse(text);
        } else if (type == LocalTime.class) {
            return LocalTime.parse(text);
        } else if (type == LocalDateTime.class || type == Instant.class || type == OffsetDateTime.class) {
            return Conversions.convert(
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(
                            text.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from),
                    type);
        }
        return Conversions.convert(text, type);
    }

    private static Object smallest(BigDecimal number) {
        if (number.scale() <= 0 && (long) number.precision() - number.scale() <= DIGITS_OF_A_LONG) {
            BigInteger whole = number.toBigInteger();
            if (whole.bitLength() < Long.SIZE) {
                return whole.longValue();
            }
        }
        return number;
    }

    private static boolean isFinite(Number number) {
        return !(number instanceof Double || number instanceof Float) || Double.isFinite(number.doubleValue());
    }

    private static int byCodePoint(String a, String b) {
        for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return Integer.compare(a.length(), b.length());
    }
}
