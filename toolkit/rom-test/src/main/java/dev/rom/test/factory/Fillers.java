package dev.rom.test.factory;

import dev.rom.core.Struct;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.JsonText;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.StoredType;
import dev.rom.core.schema.ValueType;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes up the value of a required attribute that no factory names. */
final class Fillers {
    private static final Instant EPOCH = Instant.parse("2020-01-01T00:00:00Z");

    private Fillers() {}

    /** Takes a number that no other row of the attribute gets. Only text and keys show it, so small columns do not overflow. */
    static Object of(Schema schema, Field field, long number) {
        boolean distinct = field.column().fill() == Column.Fill.GENERATED
                || schema.uniqueKeys().stream().anyMatch(key -> key.columns().contains(field.name()));
        long n = distinct ? number : 1;
        ValueType type = field.type();
        try {
            Object value = own(type, n);
            return value != null ? value : Objects.requireNonNull(type.fromStored(stored(field, number, n)));
        } catch (ConversionException unfit) {
            throw new UsageException(
                    "Attribute '" + field.name() + "' of relation '" + schema.relation() + "' is required, and no "
                            + type.javaType().getSimpleName()
                            + " can be made up for it. Give it a value in the factory.",
                    unfit);
        }
    }

    /** Returns a value of a Java type that not every value of its stored type converts to. */
    private static @Nullable Object own(ValueType type, long n) {
        Class<?> java = type.javaType();
        if (java.isEnum() && java.getEnumConstants().length > 0) {
            return java.getEnumConstants()[(int) ((n - 1) % java.getEnumConstants().length)];
        } else if (java == Boolean.class) {
            return n % 2 == 0;
        } else if (java == UUID.class) {
            return new UUID(0x4000, Long.MIN_VALUE | n);
        } else if (java == Duration.class) {
            return Duration.ofSeconds(n);
        } else if (java == Character.class) {
            return (char) ('a' + n - 1);
        } else if (java == List.class || java == Collection.class) {
            return List.of();
        }
        return java == Set.class ? Set.of() : null;
    }

    private static Object stored(Field field, long number, long n) {
        StoredType stored = field.type().stored();
        Class<?> type = stored.javaType();
        if (!stored.labels().isEmpty()) {
            return stored.labels().get((int) ((n - 1) % stored.labels().size()));
        } else if (type == String.class || type == Object.class) {
            return text(field, number);
        } else if (type == JsonText.class) {
            return new JsonText("{}");
        } else if (type == byte[].class) {
            return Long.toString(n).getBytes(StandardCharsets.US_ASCII);
        } else if (type == UUID.class) {
            return new UUID(0x4000, Long.MIN_VALUE | n);
        } else if (type == Boolean.class) {
            return false;
        } else if (Number.class.isAssignableFrom(type)) {
            return as(n, type);
        }
        return time(type, n - 1);
    }

    private static Object time(Class<?> type, long later) {
        if (type == LocalDate.class) {
            return LocalDate.ofInstant(EPOCH, ZoneOffset.UTC).plusDays(later);
        } else if (type == LocalTime.class) {
            return LocalTime.NOON.plusSeconds(later);
        } else if (type == OffsetTime.class) {
            return LocalTime.NOON.plusSeconds(later).atOffset(ZoneOffset.UTC);
        }
        return as(EPOCH.plusSeconds(later), type);
    }

    /** The name gives way first, so that short columns still get distinct values. */
    private static String text(Field field, long number) {
        String whole = field.name() + "-" + number;
        int room = field.column().maxLength();
        return room == 0 || whole.length() <= room ? whole : whole.substring(whole.length() - room);
    }

    private static Object as(Object value, Class<?> type) {
        return Objects.requireNonNull(Struct.of(Map.of("value", value)).get("value", type));
    }
}
