package dev.rom.sql.internal.render;

import dev.rom.sql.dialect.SqlType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A limit that is written as a number while it is small. A larger one is bound, so a query has few texts. */
record LimitSlot(int index, SqlType type) implements VaryingSlot {

    private static final long LARGEST_WRITTEN = 128;

    @Override
    public void write(StringBuilder out, @Nullable Object[] arguments) {
        out.append(isBound(arguments) ? type.placeholder(false) : Long.toString(value(arguments)));
    }

    @Override
    public boolean isBound(@Nullable Object[] arguments) {
        return value(arguments) > LARGEST_WRITTEN;
    }

    @Override
    public int bind(PreparedStatement statement, int position, @Nullable Object[] arguments) throws SQLException {
        if (!isBound(arguments)) {
            return position;
        }
        type.bind(statement, position, arguments[index]);
        return position + 1;
    }

    @Override
    public Long value(@Nullable Object[] arguments) {
        return ((Number) Objects.requireNonNull(arguments[index])).longValue();
    }
}
