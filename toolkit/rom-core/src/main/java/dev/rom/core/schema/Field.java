package dev.rom.core.schema;

import java.util.List;
import java.util.Optional;

/**
 * An attribute of a schema, declared or inferred.
 *
 * @param name the attribute's name
 * @param column the column behind it
 * @param type its Java type and conversions. Adapters bind and read by {@code type().stored()}, which may be another
 *     view of {@code column().type()}.
 * @param hints what the declaration says to particular adapters
 */
public record Field(String name, Column column, ValueType type, List<Object> hints) {
    /** Copies the list. */
    public Field {
        hints = List.copyOf(hints);
    }

    /** Returns the first hint of a kind. */
    public <H> Optional<H> hint(Class<H> kind) {
        return hints.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    @Override
    public String toString() {
        return name;
    }
}
