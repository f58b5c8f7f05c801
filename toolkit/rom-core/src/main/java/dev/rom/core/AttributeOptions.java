package dev.rom.core;

import dev.rom.core.internal.setup.DeclaredAttribute;
import dev.rom.core.schema.Converter;
import dev.rom.core.schema.Indexed;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a declaration says about an attribute beyond its name and type. Valid only while the attribute is declared.
 *
 * @param <T> the attribute's Java type
 */
public final class AttributeOptions<T> {
    private final List<Object> hints = new ArrayList<>();
    private @Nullable String column;
    private @Nullable Converter<?, ?> converter;
    private boolean primaryKey;
    private boolean generated;
    private boolean required;
    private boolean unique;

    AttributeOptions() {}

    /** Names the column, if the attribute is to be known by another name. */
    public AttributeOptions<T> column(String name) {
        column = name;
        return this;
    }

    /** Converts this attribute's values, instead of any converter that the container has for the type. */
    public AttributeOptions<T> converter(Converter<T, ?> value) {
        converter = value;
        return this;
    }

    /**
     * Makes the attribute part of the primary key, in the order of declaration, instead of the store's key. A schema
     * that is not inferred and declares no key has the attribute {@code id}, generated if it is a whole number.
     */
    public AttributeOptions<T> primaryKey() {
        primaryKey = true;
        return this;
    }

    /** Says that the store makes up a value when none is given. */
    public AttributeOptions<T> generated() {
        generated = true;
        return this;
    }

    /** Says that the attribute is never null. */
    public AttributeOptions<T> required() {
        required = true;
        return this;
    }

    /** Says that no two rows have the same value. A store without a schema of its own enforces it. */
    public AttributeOptions<T> unique() {
        unique = true;
        return this;
    }

    /** Says that the attribute is filtered or sorted on. A store that finds rows only through its own indexes keeps one. */
    public AttributeOptions<T> indexed() {
        return with(Indexed.YES);
    }

    /** Adds something that a particular adapter understands. Other adapters ignore it. */
    public AttributeOptions<T> with(Object hint) {
        hints.add(hint);
        return this;
    }

    DeclaredAttribute declare(String name, Type type) {
        return new DeclaredAttribute(
                name,
                column == null ? name : column,
                type,
                converter,
                primaryKey,
                generated,
                required,
                unique,
                List.copyOf(hints));
    }
}
