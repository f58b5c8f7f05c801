package dev.rom.core.internal.query;

import dev.rom.core.spi.Frame;
import dev.rom.core.spi.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. Names are checked, and values typed, when its shape is first planned. */
public sealed interface Node {
    /** Where a value gets its type from. */
    enum Typing {
        /** From the expression that it stands beside. */
        CONTEXT,
        /** From what it is compared with or assigned to; otherwise from its own class. */
        OWN,
        /** As {@link #CONTEXT}, but the value is in its stored form already. */
        STORED
    }

    /** An attribute. */
    record Ref(Qualifier qualifier, String name) implements Node {
        @Override
        public int hashCode() {
            return 31 * qualifier.hashCode() + name.hashCode();
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Ref that && name.equals(that.name) && qualifier.equals(that.qualifier);
        }
    }

    /** A value, or a list of values without nulls, with its own class or that of its elements. */
    record Value(@Nullable Object value, Typing typing, Class<?> type, boolean list) implements Node {
        /** Returns a value that is typed like its neighbour. */
        public static Value of(@Nullable Object value) {
            return new Value(value, Typing.CONTEXT, Object.class, false);
        }

        /** Returns a value that was read from a store. */
        public static Value stored(Object value) {
            return new Value(value, Typing.STORED, Object.class, false);
        }

        /** Returns a list that is typed like its neighbours. */
        public static Value list(List<?> values, Typing typing) {
            return new Value(values, typing, Object.class, true);
        }
    }

    /** In a template, the place of a {@link Value}. */
    record Slot(int index, Typing typing, Class<?> type, boolean list) implements Node {}

    /** An operator and its arguments. Without a type, the result is typed like the first argument. */
    record Call(
            Operator operator,
            List<Node> arguments,
            @Nullable Class<?> type) implements Node {}

    /** Native text with expressions between its parts. */
    record Fragment(List<String> text, List<Node> arguments, Class<?> type) implements Node {}

    /** A query inside an expression. */
    record Sub(Query query) implements Node {}

    /** A function over a window. */
    record Over(
            Node function,
            List<Node> partition,
            List<Ordering> order,
            @Nullable Frame frame) implements Node {}

    /** The value that an upsert was to insert. */
    record Incoming(Ref attribute) implements Node {}
}
