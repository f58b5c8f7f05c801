package dev.rom.core.internal.document;

import dev.rom.core.error.ConversionException;
import dev.rom.core.internal.type.Utf16;
import dev.rom.core.schema.JsonText;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/**
 * The text forms of the stored types: one that keeps the whole value, and one that sorts as the value does. Both are
 * stored formats, which later versions must go on reading.
 */
public enum Scalar {
    TEXT(String.class, text -> text),
    BOOLEAN(Boolean.class, Scalar::flag),
    INTEGER(Integer.class, Integer::valueOf),
    LONG(Long.class, Long::valueOf),
    FLOAT(Float.class, Float::valueOf),
    DOUBLE(Double.class, Double::valueOf),
    DECIMAL(BigDecimal.class, BigDecimal::new),
    BYTES(byte[].class, text -> Base64.getDecoder().decode(text)),
    ID(UUID.class, UUID::fromString),
    DATE(LocalDate.class, LocalDate::parse),
    TIME(LocalTime.class, LocalTime::parse),
    OFFSET_TIME(OffsetTime.class, OffsetTime::parse),
    DATE_TIME(LocalDateTime.class, LocalDateTime::parse),
    OFFSET_DATE_TIME(OffsetDateTime.class, OffsetDateTime::parse),
    INSTANT(Instant.class, Instant::parse),
    JSON(JsonText.class, JsonText::new);

    private final Class<?> type;

    @SuppressWarnings("ImmutableEnumChecker") // every parser is stateless
    private final Function<String, Object> parser;

    Scalar(Class<?> type, Function<String, Object> parser) {
        this.type = type;
        this.parser = parser;
    }

    /** Finds the scalar whose values are of a class. */
    public static Optional<Scalar> of(Class<?> type) {
        return Arrays.stream(values()).filter(scalar -> scalar.type == type).findFirst();
    }

    /** Returns the class of the values. */
    public Class<?> type() {
        return type;
    }

    /** Tells whether the values are whole numbers. */
    public boolean isWhole() {
        return this == INTEGER || this == LONG;
    }

    /** Returns the text that {@link #parse} makes an equal value of. */
    public String text(Object value) {
        return switch (this) {
            case TEXT -> Utf16.wellFormed((String) value);
            case JSON -> Utf16.wellFormed(((JsonText) value).text());
            case BYTES -> Base64.getEncoder().encodeToString((byte[]) value);
            default -> value.toString();
        };
    }

    /**
     * Returns the value of a text.
     *
     * @throws ConversionException if it is none of this type
     */
    public Object parse(String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | DateTimeException malformed) {
            throw new ConversionException("the stored text is no " + type.getSimpleName());
        }
    }

    /**
     * Returns text whose order by code point is the order of the values, and that is the same for values that compare
     * as equal. Except for text and JSON it consists of printable ASCII characters above {@code !}.
     */
    public String sortKey(Object value) {
        return switch (this) {
            case TEXT, JSON, ID -> text(value);
            case BOOLEAN -> (Boolean) value ? "1" : "0";
            case INTEGER, LONG -> SortKeys.whole(((Number) value).longValue());
            case FLOAT, DOUBLE -> SortKeys.floating(((Number) value).doubleValue());
            case DECIMAL -> SortKeys.decimal((BigDecimal) value);
            case BYTES -> HexFormat.of().formatHex((byte[]) value);
            case DATE -> SortKeys.whole(((LocalDate) value).toEpochDay());
            case TIME -> SortKeys.whole(((LocalTime) value).toNanoOfDay());
            case OFFSET_TIME -> {
                OffsetTime time = (OffsetTime) value;
                yield SortKeys.whole(
                        time.toLocalTime().toNanoOfDay() - time.getOffset().getTotalSeconds() * 1_000_000_000L);
            }
            case DATE_TIME -> SortKeys.moment(((LocalDateTime) value).toInstant(ZoneOffset.UTC));
            case OFFSET_DATE_TIME -> SortKeys.moment(((OffsetDateTime) value).toInstant());
            case INSTANT -> SortKeys.moment((Instant) value);
        };
    }

    private static Boolean flag(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new IllegalArgumentException();
        }
        return text.equals("true");
    }
}
