package dev.rom.core.internal.setup;

import dev.rom.core.schema.DatasetName;
import java.util.List;

/** All that a relation class declares. */
public record DeclaredSchema(
        Class<?> type,
        String name,
        String gateway,
        DatasetName dataset,
        boolean infer,
        List<DeclaredAttribute> attributes,
        List<DeclaredAssociation> associations,
        List<Object> extras) {
    String describe() {
        return "relation '" + name + "' (gateway '" + gateway + "')";
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof DeclaredSchema that && type == that.type;
    }

    @Override
    public int hashCode() {
        return type.hashCode();
    }
}
