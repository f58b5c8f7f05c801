package dev.rom.core.schema;

/** A stored type that is known by its Java class alone. */
record PlainType(Class<?> javaType) implements StoredType {
    @Override
    public String name() {
        return javaType.getSimpleName();
    }
}
