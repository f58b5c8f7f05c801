package dev.rom.core.internal.type;

import dev.rom.core.schema.JsonText;
import dev.rom.core.schema.StoredType;
import dev.rom.core.schema.ValueType;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A value type made of two functions on values that are not null.
 *
 * @param reader null if stored values are the Java values
 * @param converted whether a user's converter is part of it, so that the stored value alone means nothing
 */
public record MappedType(
        Type genericType,
        Class<?> javaType,
        StoredType stored,
        @Nullable UnaryOperator<Object> reader,
        UnaryOperator<Object> writer,
        boolean converted)
        implements ValueType {
    @Override
    public @Nullable Object fromStored(@Nullable Object value) {
        return value == null || reader == null ? value : reader.apply(value);
    }

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        Object result = value == null || (reader == null && value.getClass() == javaType) ? value : writer.apply(value);
        if (result instanceof String text) {
            Utf16.wellFormed(text);
        } else if (result instanceof JsonText json) {
            Utf16.wellFormed(json.text());
        }
        return result;
    }

    /** Returns this type held in another kind of number, as the result of arithmetic on it is. */
    public MappedType storedAs(StoredType number) {
        return new MappedType(
                genericType,
                javaType,
                number,
                value -> Objects.requireNonNull(fromStored(Conversions.convert(value, stored.javaType()))),
                value -> Conversions.convert(Objects.requireNonNull(toStored(value)), number.javaType()),
                converted);
    }
}
