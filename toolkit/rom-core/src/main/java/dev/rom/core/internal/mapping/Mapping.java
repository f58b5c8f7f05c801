package dev.rom.core.internal.mapping;

import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How one value of a result is made from a row. */
public sealed interface Mapping {
    /**
     * One position of the row.
     *
     * @param stored the class that the row holds there
     * @param reader converts it, if it is not what is wanted already
     * @param target the class that is wanted, which may be a primitive
     * @param place how a message names the attribute and what it is read into
     */
    record Cell(int index, Class<?> stored, @Nullable UnaryOperator<Object> reader, Class<?> target, String place)
            implements Mapping {
        /** Returns a position as it is. */
        public static Cell raw(int index) {
            return new Cell(index, Object.class, null, Object.class, "");
        }
    }

    /** What was loaded for the n-th association. In the row it follows the outputs. */
    record Loaded(int association) implements Mapping {}

    /** Null. */
    record Nothing() implements Mapping {}

    /** A method handle applied to parts. */
    record Apply(MethodHandle function, List<Mapping> parts) implements Mapping {}

    /** A function of a new array of the parts. */
    record Pack(Function<@Nullable Object[], Object> function, List<Mapping> parts) implements Mapping {}

    /** Null if all these positions of the row are null. */
    record IfPresent(List<Integer> cells, Mapping value) implements Mapping {}

    /** A value that may be null, as an {@code Optional}. */
    record Optionally(Mapping value) implements Mapping {}
}
