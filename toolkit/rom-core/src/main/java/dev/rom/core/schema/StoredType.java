package dev.rom.core.schema;

import java.util.List;
import java.util.Optional;

/**
 * A type as a store sees it. An adapter only ever exchanges values of {@link #javaType()}; ROM converts them to and
 * from the user's types (enums, JSON records, converters, other number types). Implementations are immutable and
 * have value equality.
 *
 * <p>Where no column tells the type (a declared-only attribute, a computed expression, a free value) ROM uses
 * {@link #of(Class)} with one of: {@code String}, {@code Boolean}, {@code Integer}, {@code Long}, {@code Float},
 * {@code Double}, {@code BigDecimal}, {@code byte[]}, {@code UUID}, {@code LocalDate}, {@code LocalTime},
 * {@code OffsetTime}, {@code LocalDateTime}, {@code OffsetDateTime}, {@code Instant}, {@link JsonText}, or
 * {@code Object} when nothing is known. An adapter handles all of these, and may use further classes of its own.
 */
public interface StoredType {
    /** Returns the type that is known by its Java class alone. */
    static StoredType of(Class<?> javaType) {
        return new PlainType(javaType);
    }

    /** Returns the store's name for the type, for messages. */
    String name();

    /** Returns the class of the values that the adapter reads and writes; never a primitive. */
    Class<?> javaType();

    /**
     * Returns this type exchanged as another class, if the adapter can do so without loss: a MySQL
     * {@code tinyint(1)} as {@code Integer}, a SQLite text column as {@code LocalDateTime}, any text column as
     * {@link JsonText}. ROM asks before it falls back on its own conversions.
     */
    default Optional<StoredType> as(Class<?> wanted) {
        return wanted == javaType() ? Optional.of(this) : Optional.empty();
    }

    /** Returns the type of the elements, if values are a {@code List} that the store keeps as an array. */
    default Optional<StoredType> elementType() {
        return Optional.empty();
    }

    /** Returns the labels of an enumerated type, and nothing for any other. */
    default List<String> labels() {
        return List.of();
    }

    /** Tells whether the store may call two values equal that Java does not, as a case-blind collation does. */
    default boolean matchesLoosely() {
        return false;
    }
}
