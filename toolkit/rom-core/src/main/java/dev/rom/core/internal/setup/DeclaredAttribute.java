package dev.rom.core.internal.setup;

import dev.rom.core.schema.Converter;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An attribute as its relation class declares it. */
public record DeclaredAttribute(
        String name,
        String column,
        Type type,
        @Nullable Converter<?, ?> converter,
        boolean primaryKey,
        boolean generated,
        boolean required,
        boolean unique,
        List<Object> hints) {}
