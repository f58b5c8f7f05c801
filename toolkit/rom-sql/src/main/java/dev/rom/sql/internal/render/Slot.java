package dev.rom.sql.internal.render;

import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.SqlType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A place in a statement that the arguments of a call fill. */
public interface Slot {
    /** Binds from a position on, and returns the position after the last one bound. */
    int bind(PreparedStatement statement, int position, @Nullable Object[] arguments) throws SQLException;

    /** Returns what is bound, for listeners. */
    @Nullable
    Object value(@Nullable Object[] arguments);

    /** One argument. */
    record Value(int index, SqlType type) implements Slot {
        @Override
        public int bind(PreparedStatement statement, int position, @Nullable Object[] arguments) throws SQLException {
            type.bind(statement, position, arguments[index]);
            return position + 1;
        }

        @Override
        public @Nullable Object value(@Nullable Object[] arguments) {
            return arguments[index];
        }
    }

    /** A value that is worked out from the arguments. */
    record Computed(Function<@Nullable Object[], @Nullable Object> compute, SqlType type) implements Slot {
        @Override
        public int bind(PreparedStatement statement, int position, @Nullable Object[] arguments) throws SQLException {
            type.bind(statement, position, compute.apply(arguments));
            return position + 1;
        }

        @Override
        public @Nullable Object value(@Nullable Object[] arguments) {
            return compute.apply(arguments);
        }
    }

    /** An argument that holds the columns of many rows. */
    record Columns(int index, Lists.Binder binder) implements Slot {
        @Override
        public int bind(PreparedStatement statement, int position, @Nullable Object[] arguments) throws SQLException {
            return binder.bind(statement, position, (Object[][]) Objects.requireNonNull(arguments[index]));
        }

        @Override
        public Object value(@Nullable Object[] arguments) {
            return Arrays.stream((Object[][]) Objects.requireNonNull(arguments[index]))
                    .map(Arrays::asList)
                    .toList();
        }
    }
}
