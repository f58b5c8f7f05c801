package dev.rom.transform;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Date;

/** Conversions to dates and times. Where a zone is needed it is UTC. */
final class Times {

    private Times() {}

    static LocalDate toDate(Object value) {
        return read(value, "a date such as 2024-01-31").toLocalDate();
    }

    static LocalDateTime toDateTime(Object value) {
        return read(value, "a date-time such as 2024-01-31T09:30");
    }

    static Instant toInstant(Object value) {
        if (value instanceof java.sql.Timestamp timestamp) {
            return timestamp.toInstant();
        }
        return read(value, "an instant such as 2024-01-31T09:30Z").toInstant(ZoneOffset.UTC);
    }

    static LocalTime toTime(Object value) {
        String wanted = "a time such as 09:30";
        if (value instanceof LocalTime same) {
            return same;
        }
        if (value instanceof java.sql.Time time) {
            return time.toLocalTime();
        }
        boolean text = value instanceof CharSequence;
        if (value instanceof LocalDate
                || value instanceof java.sql.Date
                || (text && value.toString().indexOf(':') < 0)) {
            throw Conversions.unreadable(value, wanted);
        }
        if (!text || value.toString().indexOf('-') >= 0) {
            return read(value, wanted).toLocalTime();
        }
        try {
            return LocalTime.parse(value.toString().strip());
        } catch (DateTimeException e) {
            throw Conversions.unreadable(value, wanted);
        }
    }

    private static LocalDateTime read(Object value, String wanted) {
        try {
            Object time = value instanceof CharSequence ? parse(value.toString().strip()) : modern(value);
            if (time instanceof LocalDateTime local) {
                return local;
            }
            if (time instanceof LocalDate date) {
                return date.atStartOfDay();
            }
            if (time instanceof TemporalAccessor moment) {
                return LocalDateTime.ofInstant(Instant.from(moment), ZoneOffset.UTC);
            }
        } catch (DateTimeException e) {
            throw Conversions.unreadable(value, wanted);
        }
        throw Conversions.unreadable(value, wanted);
    }

    /** JDBC's old classes stand for the wall-clock values that the driver read. */
    @SuppressWarnings("JavaUtilDate")
    private static Object modern(Object value) {
        if (value instanceof java.sql.Timestamp timestamp) {
            return timestamp.toLocalDateTime();
        }
        if (value instanceof java.sql.Date date) {
            return date.toLocalDate();
        }
        return value instanceof Date date && !(value instanceof java.sql.Time) ? date.toInstant() : value;
    }

    private static TemporalAccessor parse(String text) {
        if (text.indexOf(':') < 0) {
            return LocalDate.parse(text);
        }
        // PostgreSQL prints an offset of whole hours as +02.
        String iso = text.replaceFirst(" ", "T").replaceFirst("(:[0-9.]+[+-][0-9]{2})$", "$1:00");
        return DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from);
    }
}
