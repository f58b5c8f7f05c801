package dev.rom.core.internal.type;

import dev.rom.core.error.ConversionException;
import dev.rom.core.schema.JsonText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Conversions among the types that need no converter. None loses anything or depends on a time zone or locale. */
public final class Conversions {
    private static final Set<Class<?>> MOMENTS =
            Set.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class, LocalDateTime.class);

    private static final Set<Class<?>> OTHERS = Set.of(
            String.class,
            Boolean.class,
            byte[].class,
            LocalDate.class,
            LocalTime.class,
            OffsetTime.class,
            Year.class,
            JsonText.class);

    /** The types that a text column holds by their {@code toString()}, or a locale by its language tag. */
    private static final Map<Class<?>, Function<String, Object>> TEXT_FORMS = Map.ofEntries(
            Map.entry(UUID.class, Conversions::uuid),
            Map.entry(Character.class, Conversions::character),
            Map.entry(Duration.class, Duration::parse),
            Map.entry(Period.class, Period::parse),
            Map.entry(YearMonth.class, YearMonth::parse),
            Map.entry(MonthDay.class, MonthDay::parse),
            Map.entry(ZoneId.class, ZoneId::of),
            Map.entry(ZoneOffset.class, ZoneOffset::of),
            Map.entry(URI.class, URI::create),
            Map.entry(Currency.class, Currency::getInstance),
            Map.entry(Locale.class, Conversions::locale));

    private Conversions() {}

    /** Tells whether the class is a single value to this class, rather than something with parts. */
    public static boolean isBasic(Class<?> type) {
        return Numbers.isNumber(type)
                || MOMENTS.contains(type)
                || OTHERS.contains(type)
                || TEXT_FORMS.containsKey(type);
    }

    /** Tells whether the class is one of the number types. */
    public static boolean isNumber(Class<?> type) {
        return Numbers.isNumber(type);
    }

    /** Tells whether the class is a number type without fractions. */
    public static boolean isWhole(Class<?> type) {
        return Numbers.isWhole(type);
    }

    /** Returns the class that holds a basic type when no column says otherwise. */
    static Class<?> naturalStorage(Class<?> type) {
        if (type == Byte.class || type == Short.class || type == Year.class) {
            return Integer.class;
        } else if (type == BigInteger.class) {
            return BigDecimal.class;
        } else if (type == ZonedDateTime.class) {
            return OffsetDateTime.class;
        }
        return type != UUID.class && TEXT_FORMS.containsKey(type) ? String.class : type;
    }

    /** Tells whether a Java type can live in a stored one. */
    static boolean canStore(Class<?> java, Class<?> stored) {
        return java == stored
                || stored == Object.class
                || (Numbers.isNumber(java) && Numbers.isNumber(stored))
                || (MOMENTS.contains(java) && MOMENTS.contains(stored))
                || ((java == Boolean.class || java == Year.class) && Numbers.isWhole(stored))
                || (stored == String.class && (TEXT_FORMS.containsKey(java) || java == JsonText.class))
                || (java == String.class && (stored == UUID.class || stored == JsonText.class))
                || (java == UUID.class && stored == byte[].class);
    }

    /** Converts in either direction between two types for which {@link #canStore} holds. */
    static Object across(Object value, Class<?> target) {
        if (value instanceof Boolean flag && Numbers.isWhole(target)) {
            return Numbers.convert(flag ? 1 : 0, target);
        } else if (value instanceof Number number && target == Boolean.class) {
            long whole = (Long) Numbers.convert(number, Long.class);
            if (whole != 0 && whole != 1) {
                throw new ConversionException("a number other than 0 and 1 is no Boolean");
            }
            return whole == 1;
        } else if (value instanceof Year year && Numbers.isWhole(target)) {
            return Numbers.convert(year.getValue(), target);
        } else if (value instanceof UUID id && target == byte[].class) {
            return ByteBuffer.allocate(16)
                    .putLong(id.getMostSignificantBits())
                    .putLong(id.getLeastSignificantBits())
                    .array();
        } else if (value instanceof byte[] bytes && bytes.length == 16 && target == UUID.class) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            return new UUID(buffer.getLong(), buffer.getLong());
        }
        return convert(value, target);
    }

    /**
     * Returns the value as the target class.
     *
     * @throws ConversionException with a clause for the caller to put in context
     */
    public static Object convert(Object value, Class<?> target) {
        if (target.isInstance(value)) {
            return value;
        }
        try {
            if (value instanceof Number number && Numbers.isNumber(target)) {
                return Numbers.convert(number, target);
            } else if (value instanceof Number number && target == Year.class) {
                return Year.of((Integer) Numbers.convert(number, Integer.class));
            } else if (MOMENTS.contains(value.getClass()) && MOMENTS.contains(target)) {
                return moment(value, target);
            } else if (value instanceof String text && target == JsonText.class) {
                return new JsonText(text);
            } else if (value instanceof JsonText json && target == String.class) {
                return json.text();
            } else if (value instanceof Locale locale && target == String.class) {
                return locale.toLanguageTag();
            } else if (target == String.class
                    && (TEXT_FORMS.containsKey(value.getClass()) || value instanceof ZoneId)) {
                return value.toString();
            }
            Function<String, Object> parser = TEXT_FORMS.get(target);
            if (parser != null && value instanceof String text) {
                return parser.apply(text);
            }
        } catch (DateTimeException | IllegalArgumentException | IllformedLocaleException malformed) {
            throw new ConversionException(
                    "this " + value.getClass().getSimpleName() + " is no valid " + target.getSimpleName());
        }
        throw mismatch(value, target);
    }

    /** Returns a key as another store holds it, or null if no key of that class can equal it. */
    public static @Nullable Object key(Object value, Class<?> target) {
        if (target.isInstance(value)) {
            return value;
        }
        try {
            if (value instanceof Number && target == String.class) {
                return value.toString();
            }
            return across(
                    value instanceof String text && Numbers.isNumber(target) ? new BigDecimal(text) : value, target);
        } catch (ConversionException | NumberFormatException noSuchKey) {
            return null;
        }
    }

    /** Tells whether keys of the two classes can ever be equal. */
    public static boolean comparable(Class<?> a, Class<?> b) {
        return canStore(a, b)
                || canStore(b, a)
                || (a == String.class && Numbers.isWhole(b))
                || (b == String.class && Numbers.isWhole(a));
    }

    static ConversionException mismatch(Object value, Class<?> target) {
        return new ConversionException("expected " + target.getSimpleName() + ", but got "
                + value.getClass().getSimpleName()
                + (value instanceof String ? " (a changeset casts text to the attribute's type)" : ""));
    }

    private static Object moment(Object value, Class<?> target) {
        OffsetDateTime moment;
        if (value instanceof Instant instant) {
            moment = instant.atOffset(ZoneOffset.UTC);
        } else if (value instanceof LocalDateTime local) {
            moment = local.atOffset(ZoneOffset.UTC);
        } else {
            moment = value instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : (OffsetDateTime) value;
        }
        if (target == Instant.class) {
            return moment.toInstant();
        } else if (target == LocalDateTime.class) {
            return moment.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
        }
        return target == ZonedDateTime.class ? moment.toZonedDateTime() : moment;
    }

    /** {@link UUID#fromString} alone would take {@code 1-2-3-4-5}. */
    private static UUID uuid(String text) {
        UUID id = UUID.fromString(text);
        if (!id.toString().equalsIgnoreCase(text)) {
            throw new IllegalArgumentException();
        }
        return id;
    }

    /** Also reads {@code en_GB}, as other libraries write it. */
    private static Locale locale(String text) {
        return new Locale.Builder().setLanguageTag(text.replace('_', '-')).build();
    }

    private static Character character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException();
        }
        return text.charAt(0);
    }
}
