package dev.rom.core;

import dev.rom.core.internal.input.InputReader;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings this package's own kinds of input into a form that the reader knows. */
final class Inputs {
    private Inputs() {}

    static Struct read(InputReader reader, @Nullable Object input) {
        // First, since a bulk write is mostly of records, and a failing test for an interface is slow.
        if (input instanceof Record) {
            return (Struct) reader.read(input);
        }
        if (input instanceof Struct struct) {
            return (Struct) reader.row(struct.header.names(), struct.values);
        }
        if (input instanceof Assignment one) {
            return read(reader, List.of(one));
        }
        if (input instanceof Collection<?> many
                && !many.isEmpty()
                && many.stream().allMatch(Assignment.class::isInstance)) {
            List<Assignment> values = many.stream().map(Assignment.class::cast).toList();
            return (Struct) reader.pairs(
                    values.stream().map(value -> value.name).toList(),
                    values.stream().map(value -> value.value).toArray());
        }
        return (Struct) reader.read(input);
    }
}
