package dev.rom.core.schema;

import dev.rom.core.error.ConversionException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Ties a Java type to a stored type, and converts between the two. Both conversions keep null. */
public interface ValueType {
    /** Returns the Java type with its type arguments. */
    Type genericType();

    /** Returns the Java class; never a primitive. */
    Class<?> javaType();

    /** Returns the type in which values reach the adapter. */
    StoredType stored();

    /**
     * Returns the Java value of a stored one.
     *
     * @throws ConversionException if it does not fit
     */
    @Nullable
    Object fromStored(@Nullable Object stored);

    /**
     * Returns the stored form of a Java value, which may be of any type that converts without loss.
     *
     * @throws ConversionException if it does not fit
     */
    @Nullable
    Object toStored(@Nullable Object value);
}
