package dev.rom.sql.internal.h2;

import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.type.JdbcType;
import dev.rom.sql.internal.type.TimeText;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * H2 compares each row with every element of a list or an array, and runs a subquery over an array anew for each row.
 * A subquery over a range of numbers it runs once, and looks up in. So a long list is bound as one text, which such
 * a subquery cuts up. That still reads the whole table, which only a join avoids.
 */
final class H2Lists implements Lists {
    private static final int LONGEST_ARRAY = 32;
    private static final int MOST_ELEMENTS = 65_536;
    private static final int DIGITS = 10;
    private static final String NUMBER = "CAST(SUBSTRING(?, X * " + DIGITS + " + 1, " + DIGITS + ") AS INTEGER)";
    private static final Set<String> WITHOUT_TEXT = Set.of("VARBINARY", "JSON");

    @Override
    public @Nullable Bound in(List<SqlType> types, int size, boolean negated) {
        if (types.stream().anyMatch(type -> type.cast() == null || WITHOUT_TEXT.contains(type.cast()))) {
            return null;
        }
        if (size > LONGEST_ARRAY) {
            return cutFromText(negated ? "NOT IN " : "IN ", types);
        }
        return types.size() > 1 ? null : array(negated ? "<> ALL(?)" : "= ANY(?)", types.get(0));
    }

    @Override
    public @Nullable Bound table(SqlType type, int size) {
        String cast = wide(type);
        if (!"BIGINT".equals(cast) && !"UUID".equals(cast)) {
            return null;
        }
        return size > MOST_ELEMENTS
                ? cutFromText("", List.of(type))
                : array("UNNEST(CAST(? AS " + cast + " ARRAY))", type);
    }

    private static Bound array(String text, SqlType type) {
        return new Bound(text, (statement, position, columns) -> {
            Object[] elements = new Object[columns[0].length];
            Arrays.setAll(elements, i -> encode(type, columns[0][i]));
            statement.setObject(position, elements);
            return position + 1;
        });
    }

    private static Bound cutFromText(String before, List<SqlType> types) {
        String parts = types.stream()
                .map(type -> "CAST(SUBSTRING(?, " + NUMBER + ", " + NUMBER + ") AS " + wide(type) + ")")
                .collect(Collectors.joining(", "));
        return new Bound(
                before + "(SELECT " + parts + " FROM SYSTEM_RANGE(0, ?))",
                (statement, position, columns) -> bindTexts(statement, position, types, columns));
    }

    private static @Nullable String wide(SqlType type) {
        return "INTEGER".equals(type.cast()) ? "BIGINT" : type.cast();
    }

    private static int bindTexts(
            PreparedStatement statement, int first, List<SqlType> types, @Nullable Object[][] columns)
            throws SQLException {
        int position = first;
        for (int part = 0; part < columns.length; part++) {
            StringBuilder texts = new StringBuilder();
            StringBuilder starts = new StringBuilder();
            StringBuilder lengths = new StringBuilder();
            for (Object value : columns[part]) {
                Object encoded = encode(types.get(part), value);
                String text = text(encoded);
                pad(starts, texts.length() + 1);
                pad(lengths, text.length());
                texts.append(text);
            }
            statement.setString(position++, texts.toString());
            statement.setString(position++, starts.toString());
            statement.setString(position++, lengths.toString());
        }
        statement.setInt(position, columns[0].length - 1);
        return position + 1;
    }

    private static String text(Object value) {
        if (value instanceof OffsetDateTime time) {
            return TimeText.of(time.toLocalDateTime()) + time.getOffset();
        }
        return value instanceof LocalDateTime time ? TimeText.of(time) : value.toString();
    }

    private static Object encode(SqlType type, @Nullable Object value) {
        return JdbcType.encode(type, Objects.requireNonNull(value));
    }

    private static void pad(StringBuilder out, int number) {
        String digits = Integer.toString(number);
        out.append("0000000000", 0, DIGITS - digits.length()).append(digits);
    }
}
