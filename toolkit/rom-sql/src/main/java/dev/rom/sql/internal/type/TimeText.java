package dev.rom.sql.internal.type;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;

/** Times as the text that databases write: {@code 2026-01-31 12:00:00.5}. It sorts as the times do. */
public final class TimeText {
    private TimeText() {}

    /** Always writes the seconds, and a fraction only as far as it is not zero. */
    public static String of(LocalTime time) {
        String text = time.toString();
        if (text.length() == 5) {
            return text + ":00";
        }
        int end = text.length();
        while (text.indexOf('.') > 0 && text.charAt(end - 1) == '0') {
            end--;
        }
        return text.substring(0, end);
    }

    public static String of(LocalDateTime time) {
        return append(new StringBuilder(32), time).toString();
    }

    /** Appends what {@link #of(LocalDateTime)} returns. Bulk writes do this for every row, so it makes no strings. */
    public static StringBuilder append(StringBuilder out, LocalDateTime time) {
        if (time.getYear() < 1000 || time.getYear() > 9999) {
            return out.append(time.toLocalDate()).append(' ').append(of(time.toLocalTime()));
        }
        twoDigits(out.append(time.getYear()), '-', time.getMonthValue());
        twoDigits(out, '-', time.getDayOfMonth());
        twoDigits(out, ' ', time.getHour());
        twoDigits(out, ':', time.getMinute());
        twoDigits(out, ':', time.getSecond());
        int nanos = time.get(ChronoField.NANO_OF_SECOND);
        if (nanos != 0) {
            int point = out.length();
            out.append(1_000_000_000 + nanos).setCharAt(point, '.');
            while (out.charAt(out.length() - 1) == '0') {
                out.setLength(out.length() - 1);
            }
        }
        return out;
    }

    private static void twoDigits(StringBuilder out, char before, int number) {
        out.append(before).append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
    }

    /** Reads a date with an optional time and offset. Without an offset it is in UTC. */
    public static OffsetDateTime parse(String text) {
        int length = text.length();
        int split = Math.max(text.indexOf(' '), text.indexOf('T'));
        if (split < 0) {
            return LocalDate.parse(text).atStartOfDay().atOffset(ZoneOffset.UTC);
        }
        if (length == 19 && text.charAt(4) == '-' && text.charAt(13) == ':' && text.charAt(16) == ':') {
            return OffsetDateTime.of(
                    Integer.parseInt(text, 0, 4, 10),
                    Integer.parseInt(text, 5, 7, 10),
                    Integer.parseInt(text, 8, 10, 10),
                    Integer.parseInt(text, 11, 13, 10),
                    Integer.parseInt(text, 14, 16, 10),
                    Integer.parseInt(text, 17, 19, 10),
                    0,
                    ZoneOffset.UTC);
        }
        int zone = split + 1;
        while (zone < length && "+-Z".indexOf(text.charAt(zone)) < 0) {
            zone++;
        }
        return OffsetDateTime.of(
                LocalDate.parse(text.substring(0, split)),
                LocalTime.parse(text.substring(split + 1, zone).strip()),
                zone == length ? ZoneOffset.UTC : ZoneOffset.of(text.substring(zone)));
    }

    /** Reads as {@link #parse} does, and gives the local time in UTC. */
    public static LocalDateTime parseLocal(String text) {
        return parse(text).withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
    }
}
