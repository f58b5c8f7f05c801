package dev.rom.sql.internal.postgres;

import dev.rom.core.schema.JsonText;
import dev.rom.sql.internal.type.TimeText;
import dev.rom.sql.postgres.Range;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values in the text form that PostgreSQL reads and writes. */
final class Literals {

    private Literals() {}

    static String of(Object value) {
        if (value instanceof String text) {
            return text;
        } else if (value instanceof JsonText json) {
            return json.text();
        } else if (value instanceof byte[] bytes) {
            return "\\x" + HexFormat.of().formatHex(bytes);
        } else if (value instanceof LocalDate date) {
            return date.equals(LocalDate.MAX) ? "infinity" : date.equals(LocalDate.MIN) ? "-infinity" : dated(date, "");
        } else if (value instanceof LocalTime time) {
            return time.equals(LocalTime.MAX) ? "24:00:00" : TimeText.of(time);
        } else if (value instanceof LocalDateTime time) {
            return timestamp(time, "");
        } else if (value instanceof OffsetDateTime time) {
            return timestamp(time.toLocalDateTime(), time.getOffset().getId());
        } else if (value instanceof Instant time) {
            // The driver reads infinity as a time beyond what any zone can show.
            long years = time.getEpochSecond() / Duration.ofDays(365).toSeconds();
            return Math.abs(years) > 999_000_000
                    ? (years > 0 ? "infinity" : "-infinity")
                    : of(time.atOffset(ZoneOffset.UTC));
        } else if (value instanceof InetAddress address) {
            return address.getHostAddress();
        } else if (value instanceof Range<?> range) {
            return range.isEmpty()
                    ? "empty"
                    : (range.includesLower() ? "[" : "(") + bound(range.lower()) + "," + bound(range.upper())
                            + (range.includesUpper() ? "]" : ")");
        } else if (value instanceof List<?> list) {
            return array(list.toArray(), UnaryOperator.identity());
        }
        return value.toString();
    }

    /** Writes an array. An element that is a list becomes a further dimension. */
    static String array(@Nullable Object[] elements, UnaryOperator<Object> encode) {
        StringBuilder out = new StringBuilder(elements.length * 16).append('{');
        for (Object element : elements) {
            out.append(out.length() > 1 ? "," : "");
            if (element == null) {
                out.append("NULL");
            } else if (element instanceof List<?> inner) {
                out.append(array(inner.toArray(), encode));
            } else {
                Object value = encode.apply(element);
                if (!appendIfPlain(out, value)) {
                    out.append('"').append(escaped(of(value))).append('"');
                }
            }
        }
        return out.append('}').toString();
    }

    /** Appends a value of a common type whose text never needs quotes or escapes, and tells whether it was one. */
    static boolean appendIfPlain(StringBuilder out, Object value) {
        if (value instanceof Long || value instanceof Integer) {
            out.append(((Number) value).longValue());
        } else if (value instanceof Boolean truth) {
            out.append(truth ? 't' : 'f');
        } else if (value instanceof Double real) {
            out.append(real.doubleValue());
        } else if (value instanceof BigDecimal decimal) {
            out.append(decimal.toString());
        } else if (value instanceof LocalDateTime time && time.getYear() >= 1 && time.getYear() <= 9999) {
            TimeText.append(out, time);
        } else {
            return false;
        }
        return true;
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\").replace("\"", "\\\"");
    }

    /** Writes a bound of a range. */
    private static String bound(@Nullable Object value) {
        return value == null ? "" : '"' + escaped(of(value)) + '"';
    }

    /** Reads a range of numbers or times, whose bounds hold no commas. */
    static Range<Object> range(String text, Function<String, Object> bound) {
        if (text.equals("empty")) {
            return Range.empty();
        }
        String[] bounds = text.substring(1, text.length() - 1).replace("\"", "").split(",", -1);
        return new Range<>(
                bounds[0].isEmpty() ? null : bound.apply(bounds[0]),
                bounds[1].isEmpty() ? null : bound.apply(bounds[1]),
                text.startsWith("["),
                text.endsWith("]"),
                false);
    }

    /** Reads the bound of a range. Infinity is the greatest or least value, as the driver has it for a column. */
    static OffsetDateTime timestamp(String text) {
        if (text.endsWith("infinity")) {
            return (text.startsWith("-") ? LocalDateTime.MIN : LocalDateTime.MAX).atOffset(ZoneOffset.UTC);
        }
        return TimeText.parse(text);
    }

    /** Reads an address without a mask. The server writes only digits, so no name is looked up. */
    static InetAddress address(String text) {
        try {
            if (text.matches("[\\d.]+|[\\da-f.]*:[\\da-f:.]+")) {
                return InetAddress.getByName(text);
            }
            throw new IllegalArgumentException();
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static String timestamp(LocalDateTime time, String offset) {
        if (time.equals(LocalDateTime.MAX) || time.equals(LocalDateTime.MIN)) {
            return of(time.toLocalDate());
        }
        return dated(time.toLocalDate(), " " + TimeText.of(time.toLocalTime()) + offset);
    }

    private static String dated(LocalDate date, String rest) {
        int year = date.getYear();
        if (year >= 1 && year <= 9999) {
            return date + rest;
        }
        return String.format(
                Locale.ROOT,
                "%04d-%02d-%02d%s%s",
                year < 1 ? 1 - year : year,
                date.getMonthValue(),
                date.getDayOfMonth(),
                rest,
                year < 1 ? " BC" : "");
    }

    /** Reads an interval in the server's default style, if it has no months, whose length is not fixed. */
    static Duration duration(String text) {
        Matcher parts = Pattern.compile("(?:([+-]?\\d+) days? ?)?(?:([+-]?)(\\d+):(\\d+):([\\d.]+))?")
                .matcher(text);
        if (!parts.matches()) {
            return Duration.parse(text);
        }
        Duration days = Duration.ofDays(parts.group(1) == null ? 0 : Long.parseLong(parts.group(1)));
        return parts.group(3) == null
                ? days
                : days.plus(Duration.parse(
                        parts.group(2) + "PT" + parts.group(3) + "H" + parts.group(4) + "M" + parts.group(5) + "S"));
    }

    /** Reads an interval in the server's default style, if it has no time of day. */
    static Period period(String text) {
        Matcher parts = Pattern.compile(
                        "(?:([+-]?\\d+) years? ?)?(?:([+-]?\\d+) mons? ?)?(?:([+-]?\\d+) days?)?|00:00:00")
                .matcher(text);
        if (!parts.matches()) {
            return Period.parse(text);
        }
        int[] values = IntStream.rangeClosed(1, 3)
                .map(i -> parts.group(i) == null ? 0 : Integer.parseInt(parts.group(i)))
                .toArray();
        return Period.of(values[0], values[1], values[2]);
    }
}
