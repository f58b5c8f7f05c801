package dev.rom.sql.internal.sqlite;

import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.type.JdbcType;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Binds a list as one JSON array, which SQLite indexes once and can drive an index lookup from. */
final class SqliteLists implements Lists {
    @Override
    public @Nullable Bound in(List<SqlType> types, int size, boolean negated) {
        if (types.stream().anyMatch(type -> type.javaType() == Object.class || !(type instanceof JdbcType))) {
            return null;
        }
        StringJoiner parts = new StringJoiner(", ", (negated ? "NOT IN" : "IN") + " (SELECT ", " FROM json_each(?))");
        for (int i = 0; i < types.size(); i++) {
            // The plus sign takes the affinity away, so that the other side's applies as it does to a placeholder.
            String part = types.size() == 1 ? "+value" : "value ->> " + i;
            parts.add("BLOB".equals(types.get(i).cast()) ? "unhex(" + part + ")" : part);
        }
        return new Bound(parts.toString(), (statement, position, columns) -> {
            statement.setString(position, json(types, columns));
            return position + 1;
        });
    }

    private static String json(List<SqlType> types, @Nullable Object[][] columns) {
        StringBuilder out = new StringBuilder("[");
        for (int row = 0; row < columns[0].length; row++) {
            out.append(row == 0 ? "" : ",").append(columns.length > 1 ? "[" : "");
            for (int part = 0; part < columns.length; part++) {
                value(
                        out.append(part == 0 ? "" : ","),
                        JdbcType.encode(types.get(part), Objects.requireNonNull(columns[part][row])));
            }
            out.append(columns.length > 1 ? "]" : "");
        }
        return out.append(']').toString();
    }

    private static void value(StringBuilder out, Object value) {
        if (value instanceof Double || value instanceof Float) {
            double real = ((Number) value).doubleValue();
            out.append(
                    Double.isFinite(real)
                            ? Double.toString(real)
                            : real > 0 ? "9e999" : real < 0 ? "-9e999" : "\"NaN\"");
        } else if (value instanceof Number || value instanceof Boolean) {
            out.append(value);
        } else {
            String text = value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
            out.append('"');
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                if (c < ' ' || c == '"' || c == '\\') {
                    out.append("\\u").append(HexFormat.of().toHexDigits(c));
                } else {
                    out.append(c);
                }
            }
            out.append('"');
        }
    }
}
