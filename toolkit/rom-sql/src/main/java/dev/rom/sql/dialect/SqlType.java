package dev.rom.sql.dialect;

import dev.rom.core.schema.StoredType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A column's type, with the way to read and bind its values. Immutable, with value equality. */
public interface SqlType extends StoredType {
    /** Reads a column, counted from 1, as a value of {@link #javaType()} or null. It never cuts a value to fit. */
    @Nullable
    Object read(ResultSet row, int column) throws SQLException;

    /** Binds a value or null. A type of whole numbers also takes a {@code Long}. */
    void bind(PreparedStatement statement, int position, @Nullable Object value) throws SQLException;

    /** Returns the type's name in a {@code CAST}, or null if nothing can be cast to it. */
    default @Nullable String cast() {
        return null;
    }

    /**
     * Returns SQL with one placeholder for a value.
     *
     * @param alone true if nothing around the placeholder tells the database its type
     */
    default String placeholder(boolean alone) {
        return "?";
    }

    /** Returns what to select so that {@link #read} gets the whole value; {@code {0}} stands for the expression. */
    default String selection() {
        return "{0}";
    }
}
