package dev.rom.sql.postgres;

import org.jspecify.annotations.Nullable;

/**
 * A value of a range column. The database keeps a range of whole numbers or dates with its lower bound included and
 * its upper bound not, and so gives {@code closed(1, 3)} back as {@code of(1, 4)}.
 *
 * @param lower the lower bound, or null for none
 * @param upper the upper bound, or null for none
 * @param includesLower whether the lower bound is in the range
 * @param includesUpper whether the upper bound is in the range
 * @param isEmpty whether it is the range that holds nothing, which has no bounds
 * @param <T> {@code Integer}, {@code Long}, {@code BigDecimal}, {@code LocalDate}, {@code LocalDateTime} or
 *     {@code Instant}, as the column's type has it
 */
public record Range<T>(
        @Nullable T lower, @Nullable T upper, boolean includesLower, boolean includesUpper, boolean isEmpty) {
    /** Drops what means nothing, so that equal ranges are equal records. */
    public Range {
        lower = isEmpty ? null : lower;
        upper = isEmpty ? null : upper;
        includesLower &= lower != null;
        includesUpper &= upper != null;
    }

    /** Returns the range from a bound up to, but without, another. Null means unbounded. */
    public static <T> Range<T> of(@Nullable T lower, @Nullable T upper) {
        return new Range<>(lower, upper, true, false, false);
    }

    /** Returns the range that includes both bounds. */
    public static <T> Range<T> closed(T lower, T upper) {
        return new Range<>(lower, upper, true, true, false);
    }

    /** Returns the range that holds nothing. */
    public static <T> Range<T> empty() {
        return new Range<>(null, null, false, false, true);
    }
}
