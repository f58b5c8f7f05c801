package dev.rom.sql.internal.named;

import dev.rom.core.schema.Column;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.render.Rendered;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Has the database prepare a statement and describe its result, without running it. */
final class Probe {
    private static final String CONNECTOR_J = "com.mysql.cj.jdbc.JdbcConnection";

    /** PostgreSQL's and H2's states for a statement whose meaning depends on the types of its values. */
    private static final Set<String> UNTYPED = Set.of("42P18", "42P08", "42725", "42804", "HY004");

    /** MySQL's error for a kind of statement that it cannot prepare. */
    private static final int UNPREPARABLE = 1295;

    private static final Pattern POSITION = Pattern.compile("\\n\\s*\\p{L}+: (\\d{1,9})\\s*$");
    private static final Pattern LINE = Pattern.compile("' at line (\\d{1,9})\\s*$");

    private Probe() {}

    /** Returns the columns of the result, if one is expected. */
    static List<Column> describe(
            Connection connection, Dialect dialect, Rendered sql, @Nullable Object[] arguments, boolean rows)
            throws SQLException {
        try (PreparedStatement statement = prepare(connection, sql.text(arguments))) {
            sql.bind(statement, arguments);
            ResultSetMetaData result = statement.getMetaData();
            // SQLite types values, not columns, and its driver calls an expression without a value NUMERIC.
            boolean dynamic = connection.getMetaData().getDatabaseProductName().equals("SQLite");
            List<Column> columns = new ArrayList<>();
            for (int i = 1; rows && result != null && i <= result.getColumnCount(); i++) {
                SqlType type;
                if (dynamic && result.getTableName(i).isEmpty()) {
                    type = dialect.types().column("", Types.OTHER, 0, 0);
                } else if (result.getColumnType(i) == Types.NULL) {
                    type = dialect.types().of(Object.class);
                } else {
                    type = dialect.types()
                            .column(
                                    result.getColumnTypeName(i),
                                    result.getColumnType(i),
                                    result.getPrecision(i),
                                    result.getScale(i));
                }
                columns.add(Column.of(result.getColumnLabel(i), type));
            }
            return columns;
        }
    }

    /** Tells whether a failure without values says nothing of how the statement fares with them. */
    static boolean isInconclusive(SQLException failure) {
        return UNTYPED.contains(String.valueOf(failure.getSQLState())) || failure.getErrorCode() == UNPREPARABLE;
    }

    /** Returns how many lines below its first the database found fault with a statement, or 0 if it does not say. */
    static int linesDown(SQLException failure, String sql) {
        String message = String.valueOf(failure.getMessage());
        Matcher position = POSITION.matcher(message);
        Matcher line = LINE.matcher(message);
        if (position.find()) {
            // The server counts in the text that it got, where the placeholders are numbered.
            int[] count = {0};
            String sent = Pattern.compile("\\?\\??")
                    .matcher(sql)
                    .replaceAll(mark -> mark.group().length() == 2 ? "?" : "#" + ++count[0]);
            return (int) sent.codePoints()
                    .limit(Math.max(0, Long.parseLong(position.group(1)) - 1))
                    .filter(c -> c == '\n')
                    .count();
        } else if (line.find()) {
            return Integer.parseInt(line.group(1)) - 1;
        }
        int mark = message.indexOf("[*]");
        return mark < 0 ? 0 : message.substring(0, mark).split("\\\\000a", -1).length - 1;
    }

    static boolean isConnectorJ(Connection connection) throws SQLException {
        return connection.getMetaData().getDriverName().startsWith("MySQL Connector");
    }

    /** To describe a statement that it prepared by itself, Connector/J runs it. So the server must prepare it. */
    private static PreparedStatement prepare(Connection connection, String sql) throws SQLException {
        ClassLoader loader = connection.unwrap(Connection.class).getClass().getClassLoader();
        if (!isConnectorJ(connection) || !ClassUtils.isPresent(CONNECTOR_J, loader)) {
            return connection.prepareStatement(sql);
        }
        Class<?> type = ClassUtils.resolveClassName(CONNECTOR_J, loader);
        try {
            return (PreparedStatement)
                    type.getMethod("serverPrepareStatement", String.class).invoke(connection.unwrap(type), sql);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof SQLException refused
                    ? refused
                    : new SQLException("Connector/J did not prepare.", e);
        }
    }
}
