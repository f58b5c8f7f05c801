package dev.rom.sql.dialect;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds many values as a whole, so that a statement's text does not grow with their number. */
public interface Lists {
    /**
     * Returns a membership test without its left side, such as {@code = ANY(?)}. It is asked on every call.
     *
     * @param types the type of each position of an element
     * @param size the number of elements, at least one
     * @return null to have a placeholder for each value
     */
    default @Nullable Bound in(List<SqlType> types, int size, boolean negated) {
        return null;
    }

    /** As {@link #in}, where every row must pass the test and the column comes first in an index. */
    default @Nullable Bound inIndex(SqlType type, int size) {
        return in(List.of(type), size, false);
    }

    /**
     * Returns a table of one column that holds the elements, or null to test membership by {@link #in}. A query that
     * looks rows up in an index joins this table. It is asked on every call.
     *
     * @param type a type whose values are equal in the database exactly when they are equal in Java, or the answer
     *     must be null; whether it is null may depend on nothing else
     * @param size at least the number of elements, which may be none
     */
    default @Nullable Bound table(SqlType type, int size) {
        return null;
    }

    /** Returns a query that yields the bound elements as rows to insert, in order, or null to use {@code VALUES}. */
    default @Nullable Bound rows(List<SqlType> types) {
        return null;
    }

    /**
     * SQL that takes a whole list.
     *
     * @param text the SQL, with placeholders
     * @param binder fills them
     */
    record Bound(String text, Binder binder) {}

    /** Fills the placeholders of a {@link Bound}. */
    @FunctionalInterface
    interface Binder {
        /**
         * Binds the columns of a list, from a position on.
         *
         * @param columns for each type, the values of all elements
         * @return the position after the last one that was bound
         */
        int bind(PreparedStatement statement, int position, @Nullable Object[][] columns) throws SQLException;
    }
}
