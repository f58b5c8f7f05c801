package dev.rom.sql.internal.type;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.time.DateTimeException;
import java.util.Locale;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Reads that convert exactly or not at all. Drivers' own getters round and wrap around. */
public final class Readers {
    private Readers() {}

    /** A reader that finds some values unreadable. */
    @FunctionalInterface
    interface Checking extends JdbcType.Reader {}

    /** Returns a reader that converts what another one reads. A conversion that throws makes it unreadable. */
    public static JdbcType.Reader converting(JdbcType.Reader reader, Class<?> type, UnaryOperator<Object> convert) {
        return (Checking) (row, column) -> {
            Object value = reader.read(row, column);
            try {
                return value == null ? null : convert.apply(value);
            } catch (ArithmeticException | IllegalArgumentException | DateTimeException | ClassCastException e) {
                // The cause would quote the value.
                throw new Unreadable(column, type);
            }
        };
    }

    /** Returns a reader that converts whatever object the driver makes of a column. */
    public static JdbcType.Reader exact(Class<?> type, UnaryOperator<Object> convert) {
        return converting(ResultSet::getObject, type, convert);
    }

    public static Object toLong(Object value) {
        if (value instanceof Long) {
            return value;
        }
        return value instanceof Integer whole
                ? whole.longValue()
                : toDecimal(value).longValueExact();
    }

    public static Object toInteger(Object value) {
        return value instanceof Integer ? value : Math.toIntExact((Long) toLong(value));
    }

    public static Object toDouble(Object value) {
        if (value instanceof Double) {
            return value;
        }
        return value instanceof Number number ? number.doubleValue() : Double.parseDouble((String) value);
    }

    public static Object toFloat(Object value) {
        double wide = (Double) toDouble(value);
        if (Double.isFinite(wide) && !Float.isFinite((float) wide)) {
            throw new ArithmeticException();
        }
        return (float) wide;
    }

    public static BigDecimal toDecimal(Object value) {
        if (value instanceof Boolean truth) {
            return truth ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        BigDecimal decimal = value instanceof BigDecimal same ? same : new BigDecimal(value.toString());
        return decimal.scale() < 0 && decimal.scale() > -1000 ? decimal.setScale(0) : decimal;
    }

    public static Object toBoolean(Object value) {
        if (value instanceof Boolean) {
            return value;
        }
        return switch (value.toString().toLowerCase(Locale.ROOT)) {
            case "1", "true", "t" -> true;
            case "0", "false", "f" -> false;
            default -> throw new IllegalArgumentException();
        };
    }

    public static Object toUuid(Object value) {
        if (value instanceof byte[] bytes && bytes.length == 16) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            return new UUID(buffer.getLong(), buffer.getLong());
        }
        if (value instanceof String text && text.length() == 36) {
            return UUID.fromString(text);
        }
        return UUID.class.cast(value);
    }
}
