package dev.rom.core.schema;

import java.util.function.Function;

/**
 * Converts between a user's type and one that stores understand. Neither direction ever sees null.
 *
 * @param javaType the user's type
 * @param storedType the type that is stored: text, a number, a {@code java.time} value and so on
 * @param reader makes the user's value from the stored one
 * @param writer makes the stored value from the user's
 * @param <J> the user's type
 * @param <S> the type that is stored
 */
public record Converter<J, S>(
        Class<J> javaType,
        Class<S> storedType,
        Function<? super S, ? extends J> reader,
        Function<? super J, ? extends S> writer) {
    /** Returns a converter: {@code Converter.of(Email.class, String.class, Email::new, Email::value)}. */
    public static <J, S> Converter<J, S> of(
            Class<J> javaType,
            Class<S> storedType,
            Function<? super S, ? extends J> reader,
            Function<? super J, ? extends S> writer) {
        return new Converter<>(javaType, storedType, reader, writer);
    }
}
