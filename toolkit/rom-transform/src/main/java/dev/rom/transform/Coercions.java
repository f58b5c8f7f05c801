package dev.rom.transform;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Conversions of single values. Null stays null, and text is trimmed before it is parsed. Junk, blank text and a
 * conversion that would lose part of a whole number are errors, never zero. No result depends on the JVM's locale or
 * time zone.
 */
public final class Coercions {

    private Coercions() {}

    /** Text. Decimals are written without an exponent and enums by name. Maps, collections and arrays are refused. */
    public static Transform<@Nullable Object, @Nullable String> toText() {
        return new Transform<>(coercion("toText", Conversions::toText));
    }

    /** An integer, from a number or text that is whole and in range. */
    public static Transform<@Nullable Object, @Nullable Integer> toInteger() {
        return new Transform<>(coercion("toInteger", Numbers::toInteger));
    }

    /** A long, from a number or text that is whole and in range. */
    public static Transform<@Nullable Object, @Nullable Long> toLong() {
        return new Transform<>(coercion("toLong", Numbers::toLong));
    }

    /** The nearest double, from a number or text within its range. */
    public static Transform<@Nullable Object, @Nullable Double> toDouble() {
        return new Transform<>(coercion("toDouble", Numbers::toDouble));
    }

    /** A decimal, from a finite number or text. The double {@code 0.1} becomes exactly {@code 0.1}. */
    public static Transform<@Nullable Object, @Nullable BigDecimal> toDecimal() {
        return new Transform<>(coercion("toDecimal", Numbers::toDecimal));
    }

    /** A boolean, from true, t, yes, y, on, 1 or false, f, no, n, off, 0, in any case. */
    public static Transform<@Nullable Object, @Nullable Boolean> toBoolean() {
        return new Transform<>(coercion("toBoolean", Conversions::toBoolean));
    }

    /** A date, from ISO text ({@code 2024-01-31}) or as the date of a {@linkplain #toDateTime date-time}. */
    public static Transform<@Nullable Object, @Nullable LocalDate> toDate() {
        return new Transform<>(coercion("toDate", Times::toDate));
    }

    /** A time of day, from ISO text ({@code 09:30}) or as the time of a {@linkplain #toDateTime date-time}. */
    public static Transform<@Nullable Object, @Nullable LocalTime> toTime() {
        return new Transform<>(coercion("toTime", Times::toTime));
    }

    /**
     * A date-time, from ISO text with a {@code T} or a space, or from a date (at midnight). A value with an offset, and
     * an instant, are given in UTC.
     */
    public static Transform<@Nullable Object, @Nullable LocalDateTime> toDateTime() {
        return new Transform<>(coercion("toDateTime", Times::toDateTime));
    }

    /** An instant, from what {@link #toDateTime} takes. A value without an offset is taken as UTC. */
    public static Transform<@Nullable Object, @Nullable Instant> toInstant() {
        return new Transform<>(coercion("toInstant", Times::toInstant));
    }

    /** A list of rows: none from null, one from a map, one each from a list of maps. Anything else is an error. */
    public static Transform<@Nullable Object, List<Map<String, @Nullable Object>>> toTuples() {
        return new Transform<>(Pipeline.step(
                "toTuples",
                value -> Items.map(
                        value instanceof Map<?, ?> ? List.of(value) : value, row -> Row.copy(Row.read(row)))));
    }

    private static Pipeline coercion(String name, Function<Object, Object> conversion) {
        return Pipeline.step(name, value -> value == null ? null : conversion.apply(value));
    }
}
