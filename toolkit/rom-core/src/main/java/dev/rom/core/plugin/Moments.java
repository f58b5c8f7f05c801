package dev.rom.core.plugin;

import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Set;

/** Gives an attribute the present, in the attribute's own type. */
final class Moments {
    private static final Set<Class<?>> TYPES =
            Set.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class, LocalDateTime.class, LocalDate.class);

    private Moments() {}

    static boolean fits(Field field) {
        return TYPES.contains(field.type().javaType())
                || TYPES.contains(field.type().stored().javaType());
    }

    static Field require(Schema schema, String name, String plugin) {
        Field field = schema.field(name);
        if (!fits(field)) {
            throw new UsageException(plugin + " needs a date or a timestamp, but attribute '" + field.name()
                    + "' of relation '" + schema.relation() + "' is a "
                    + field.type().javaType().getSimpleName()
                    + ". Declare it as an Instant or a LocalDate.");
        }
        return field;
    }

    /** A date is that of the clock's zone. A timestamp without a zone is UTC, as everywhere. */
    static Object of(Field field, Instant now, Clock clock) {
        boolean date = field.type().javaType() == LocalDate.class
                || field.type().stored().javaType() == LocalDate.class;
        return date ? LocalDate.ofInstant(now, clock.getZone()) : now;
    }

    /** Microseconds are the finest that every database keeps. */
    static Instant now(Clock clock) {
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }
}
