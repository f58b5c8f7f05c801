package dev.rom.core.changeset;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.type.Conversions;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and times as people type them. */
final class Times {
    private static final Set<Class<?>> TYPES = Set.of(
            LocalDate.class,
            LocalTime.class,
            OffsetTime.class,
            LocalDateTime.class,
            Instant.class,
            OffsetDateTime.class,
            ZonedDateTime.class);
    private static final Pattern DATE =
            Pattern.compile("(\\d{1,4})([-/.]) ?(\\d{1,2})\\2 ?(\\d{1,4})(?:(?:[Tt]|,?\\h++)(.+))?");
    private static final Pattern TIME =
            Pattern.compile("(?i)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d++))?)?\\h*+([ap]m)?\\h*+"
                    + "(z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?(?:\\[([\\w/+-]{1,60})])?");

    private Times() {}

    /** What a text says; any part may be missing. */
    private record Parts(
            @Nullable LocalDate date,
            @Nullable LocalTime time,
            @Nullable ZoneId zone) {}

    static boolean handles(Class<?> type) {
        return TYPES.contains(type);
    }

    static Object parse(String text, Class<?> type, Formats formats) {
        try {
            Parts parts = byPattern(text, formats);
            return build(parts != null ? parts : parts(Numerals.ascii(text), type, formats), type, formats.zone());
        } catch (DateTimeException impossible) {
            throw CastFailure.invalid(
                    "is not a " + (type == LocalDate.class ? "date" : "date or time") + " that exists");
        }
    }

    /** Fits a value that is a date or a time already. */
    static Object fit(Object value, Class<?> type, ZoneId zone) {
        Object known = value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : value;
        if (!handles(known.getClass())) {
            throw malformed(type);
        }
        return build(parts((TemporalAccessor) known), type, zone);
    }

    private static @Nullable Parts byPattern(String text, Formats formats) {
        DateTimeFormatter formatter = formats.formatter();
        TemporalAccessor read;
        try {
            read = formatter == null ? null : formatter.parse(text);
        } catch (DateTimeException otherForm) {
            return null;
        }
        // The formatter says nothing if it cannot make a time of what it read, and that would pass for midnight.
        if (read != null
                && !read.isSupported(ChronoField.NANO_OF_DAY)
                && Arrays.stream(ChronoField.values())
                        .anyMatch(field -> field.isTimeBased() && read.isSupported(field))) {
            throw new UsageException("The pattern '" + formats.datePattern() + "' reads only part of a time of day."
                    + " Write HH for the hour, or hh together with a for AM and PM.");
        }
        return read == null ? null : parts(read);
    }

    private static Parts parts(TemporalAccessor value) {
        ZoneId offset = value.query(TemporalQueries.offset());
        return new Parts(
                value.query(TemporalQueries.localDate()),
                value.query(TemporalQueries.localTime()),
                offset != null ? offset : value.query(TemporalQueries.zone()));
    }

    private static Parts parts(String text, Class<?> type, Formats formats) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            return time(null, text, type);
        }
        LocalDate day = date(List.of(date.group(1), date.group(3), date.group(4)), formats);
        return date.group(5) == null ? new Parts(day, null, null) : time(day, date.group(5), type);
    }

    private static LocalDate date(List<String> numbers, Formats formats) {
        String order = "yMd";
        if (numbers.get(0).length() != 4) {
            if (formats.datePattern() != null) {
                throw CastFailure.invalid("is not a date like " + formats.datePattern() + " or 2026-12-31");
            }
            if (formats.locale() == null || numbers.get(2).length() != 4) {
                throw CastFailure.ambiguous((numbers.get(2).length() == 4
                                ? "the day or the month may come first"
                                : "the year is not in full")
                        + ". Write it like 2026-12-31");
            }
            order = DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                            FormatStyle.SHORT, null, IsoChronology.INSTANCE, formats.locale())
                    .replaceAll("'[^']*'|[^yMd]", "")
                    .replaceAll("(.)\\1+", "$1");
            if (order.length() != 3 || !order.endsWith("y")) {
                throw CastFailure.ambiguous("the day or the month may come first. Write it like 2026-12-31");
            }
        }
        return LocalDate.of(
                Integer.parseInt(numbers.get(order.indexOf('y'))),
                Integer.parseInt(numbers.get(order.indexOf('M'))),
                Integer.parseInt(numbers.get(order.indexOf('d'))));
    }

    private static Parts time(@Nullable LocalDate day, String text, Class<?> type) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            throw malformed(type);
        }
        int hour = Integer.parseInt(time.group(1));
        if (time.group(5) != null) {
            if (hour < 1 || hour > 12) {
                throw malformed(type);
            }
            hour = hour % 12 + (time.group(5).equalsIgnoreCase("pm") ? 12 : 0);
        }
        String fraction = Objects.requireNonNullElse(time.group(4), "");
        if (fraction.length() > 9) {
            throw CastFailure.inexact("has more than nine digits for the fraction of a second");
        }
        String zone = time.group(6) != null ? time.group(6).toUpperCase(Locale.ROOT) : time.group(7);
        return new Parts(
                day,
                LocalTime.of(
                        hour,
                        Integer.parseInt(time.group(2)),
                        time.group(3) == null ? 0 : Integer.parseInt(time.group(3)),
                        Integer.parseInt(fraction + "0".repeat(9 - fraction.length()))),
                zone == null ? null : ZoneId.of(zone).normalized());
    }

    private static Object build(Parts parts, Class<?> type, ZoneId assumed) {
        if (type == LocalTime.class || type == OffsetTime.class) {
            return timeOfDay(parts, type);
        }
        if (parts.date == null) {
            throw malformed(type);
        }
        if (type == LocalDate.class) {
            if (parts.time != null && !parts.time.equals(LocalTime.MIDNIGHT)) {
                throw CastFailure.inexact("must be a date without a time of day");
            }
            return parts.date;
        }
        LocalDateTime local = parts.date.atTime(parts.time == null ? LocalTime.MIDNIGHT : parts.time);
        if (type == LocalDateTime.class && parts.zone == null) {
            return local;
        }
        ZoneId zone = parts.zone != null ? parts.zone : assumed;
        if (parts.time == null) {
            return Conversions.convert(parts.date.atStartOfDay(zone).toOffsetDateTime(), type);
        }
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw offsets.isEmpty()
                    ? CastFailure.invalid("is a time that the clocks skip in " + zone)
                    : CastFailure.ambiguous("the clocks show this time twice in " + zone + ". Add an offset");
        }
        return Conversions.convert(local.atOffset(offsets.get(0)), type);
    }

    private static Object timeOfDay(Parts parts, Class<?> type) {
        if (parts.time == null || parts.date != null) {
            throw malformed(type);
        }
        if (type == LocalTime.class) {
            if (parts.zone != null) {
                throw CastFailure.inexact("must be a time of day without an offset");
            }
            return parts.time;
        }
        if (!(parts.zone instanceof ZoneOffset offset)) {
            throw malformed(type);
        }
        return parts.time.atOffset(offset);
    }

    private static CastFailure malformed(Class<?> type) {
        if (type == LocalTime.class || type == OffsetTime.class) {
            return CastFailure.invalid("is not a time like 23:59" + (type == OffsetTime.class ? "+01:00" : ""));
        }
        return CastFailure.invalid(
                type == LocalDate.class
                        ? "is not a date like 2026-12-31"
                        : "is not a date and time like 2026-12-31 23:59");
    }
}
