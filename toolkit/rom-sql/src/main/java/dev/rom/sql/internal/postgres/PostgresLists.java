package dev.rom.sql.internal.postgres;

import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.type.JdbcType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Binds lists as arrays. */
final class PostgresLists implements Lists {
    /** A cached plan compares each row with every element of an array. Beyond this length a join is safer. */
    private static final int LONGEST_SCANNED = 256;

    @Override
    public @Nullable Bound in(List<SqlType> types, int size, boolean negated) {
        if (types.stream().anyMatch(type -> type.elementType().isPresent())) {
            return null;
        }
        Binder binder = (statement, position, columns) -> bind(statement, position, types, columns);
        boolean typed = types.stream().allMatch(PostgresLists::isCertain);
        if (types.size() == 1 && (size <= LONGEST_SCANNED || !typed)) {
            return new Bound(negated ? "<> ALL(?)" : "= ANY(?)", binder);
        }
        return typed ? new Bound((negated ? "NOT IN (" : "IN (") + unnest(types) + ")", binder) : null;
    }

    /** One scan of the index for the whole array takes half the time of a join, however long the array is. */
    @Override
    public @Nullable Bound inIndex(SqlType type, int size) {
        return in(List.of(type), 1, false);
    }

    @Override
    public @Nullable Bound rows(List<SqlType> types) {
        // The elements of an array of boxes are not separated by commas.
        boolean possible = types.stream()
                .allMatch(type -> isCertain(type)
                        && type.elementType().isEmpty()
                        && !type.name().equals("box"));
        return possible
                ? new Bound(unnest(types), (statement, position, columns) -> bind(statement, position, types, columns))
                : null;
    }

    /** Tells whether the column is sure to have the type. Text that is only declared may be an enum's label. */
    private static boolean isCertain(SqlType type) {
        return type.cast() != null
                && (Number.class.isAssignableFrom(type.javaType())
                        || !type.name().equals(type.javaType().getSimpleName()));
    }

    private static String unnest(List<SqlType> types) {
        return types.stream()
                .map(type -> "CAST(? AS " + ("integer".equals(type.cast()) ? "bigint" : type.cast()) + "[])")
                .collect(Collectors.joining(", ", "SELECT * FROM unnest(", ")"));
    }

    private static int bind(
            PreparedStatement statement, int position, List<SqlType> types, @Nullable Object[][] columns)
            throws SQLException {
        for (int i = 0; i < columns.length; i++) {
            SqlType type = types.get(i);
            if (type.javaType() == Long.class || type.javaType() == Integer.class) {
                Long[] wide = new Long[columns[i].length];
                for (int row = 0; row < wide.length; row++) {
                    wide[row] = columns[i][row] instanceof Number number ? (Long) number.longValue() : null;
                }
                statement.setObject(position + i, wide);
            } else if (type.javaType() == Double.class && "double precision".equals(type.cast())) {
                // The driver sends these in binary, and printing a double is slow.
                Double[] reals = new Double[columns[i].length];
                for (int row = 0; row < reals.length; row++) {
                    reals[row] = columns[i][row] instanceof Number number ? (Double) number.doubleValue() : null;
                }
                statement.setObject(position + i, reals);
            } else {
                statement.setObject(
                        position + i, Literals.array(columns[i], value -> JdbcType.encode(type, value)), Types.OTHER);
            }
        }
        return position + columns.length;
    }
}
