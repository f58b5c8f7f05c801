package dev.rom.core.internal.type;

import dev.rom.core.schema.StoredType;
import java.util.List;
import java.util.Optional;

/** A stored type that offers no other view, for values whose class is already settled. */
record FixedView(StoredType type) implements StoredType {
    @Override
    public String name() {
        return type.name();
    }

    @Override
    public Class<?> javaType() {
        return type.javaType();
    }

    @Override
    public Optional<StoredType> elementType() {
        return type.elementType();
    }

    @Override
    public List<String> labels() {
        return type.labels();
    }
}
