package dev.rom.core.changeset;

import dev.rom.core.error.UsageException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How the people who typed the input write numbers and dates. */
record Formats(@Nullable Locale locale, @Nullable String datePattern, ZoneId zone) {
    static final Formats PLAIN = new Formats(null, null, ZoneOffset.UTC);

    /** A strict formatter takes {@code yyyy} as the year of an era, which people leave out. */
    @Nullable
    DateTimeFormatter formatter() {
        try {
            return datePattern == null
                    ? null
                    : new DateTimeFormatterBuilder()
                            .parseCaseInsensitive()
                            .appendPattern(datePattern)
                            .parseDefaulting(ChronoField.ERA, 1)
                            .toFormatter(locale == null ? Locale.ENGLISH : locale)
                            .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException malformed) {
            throw new UsageException("'" + datePattern + "' is no pattern of a DateTimeFormatter.", malformed);
        }
    }
}
