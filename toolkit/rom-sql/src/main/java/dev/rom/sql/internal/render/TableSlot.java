package dev.rom.sql.internal.render;

import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.SqlType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A list of values as a table of one column. */
record TableSlot(int index, Lists lists, SqlType type) implements VaryingSlot {

    @Override
    public void write(StringBuilder out, @Nullable Object[] arguments) {
        out.append(bound(arguments).text());
    }

    @Override
    public int bind(PreparedStatement statement, int position, @Nullable Object[] arguments) throws SQLException {
        // A key that is given twice would find its rows twice.
        Object[] keys = new LinkedHashSet<>(value(arguments)).toArray();
        return bound(arguments).binder().bind(statement, position, new Object[][] {keys});
    }

    @Override
    public List<?> value(@Nullable Object[] arguments) {
        return (List<?>) Objects.requireNonNull(arguments[index]);
    }

    private Lists.Bound bound(@Nullable Object[] arguments) {
        return Objects.requireNonNull(lists.table(type, value(arguments).size()));
    }
}
