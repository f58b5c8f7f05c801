package dev.rom.sql.internal.postgres;

import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.run.BulkLoad;
import dev.rom.sql.internal.type.JdbcType;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * {@code COPY ... FROM STDIN}. Rows go in the binary format for as long as that takes them, and from there on in the text
 * format, which the server reads as it reads a bound literal.
 */
final class Copy implements BulkLoad {

    /** Small enough that the server stores one part while the next is written. */
    private static final int CHARACTERS_A_PART = 16 * 1024;

    /**
     * COPY refuses row-level security and views, passes over rules, overrides an identity that is always generated,
     * reads a bare number by an interval's fields, and does not check the domain of a column that is left out. And while
     * it sends, the driver does not read, so the notices of a trigger could block both sides. The question is put on
     * every call, since a migration may change the answer while the application runs.
     *
     * <p>The second answer allows the binary format. That depends on the types that the columns have now, which an older
     * snapshot cannot tell. And it may take two statements, the first of which could refer to a row of the second.
     */
    private static final String EQUALS_INSERT = """
            SELECT c.relkind IN ('r', 'p') AND NOT c.relrowsecurity AND NOT c.relhasrules
              AND NOT EXISTS (
                SELECT FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
                WHERE a.attrelid = c.oid AND a.attnum > 0 AND CASE WHEN a.attname = ANY(CAST(? AS name[]))
                  THEN a.attidentity = 'a' OR (t.typcategory = 'T' AND greatest(a.atttypmod, t.typtypmod) <> -1)
                  ELSE t.typtype = 'd' END)
              AND NOT EXISTS (
                SELECT FROM pg_trigger g WHERE NOT g.tgisinternal
                  AND g.tgrelid = ANY(c.oid || ARRAY(SELECT CAST(relid AS oid) FROM pg_partition_tree(c.oid)))),
              ARRAY(
                SELECT CAST(t.typname AS text) FROM unnest(CAST(? AS name[])) WITH ORDINALITY AS given(name, place)
                  JOIN pg_attribute a ON a.attrelid = c.oid AND a.attname = given.name
                  JOIN pg_type t ON t.oid = a.atttypid AND t.typnamespace = CAST('pg_catalog' AS regnamespace)
                ORDER BY given.place) = CAST(? AS text[])
              AND current_setting('transaction_isolation') = 'read committed'
              AND NOT EXISTS (
                SELECT FROM pg_constraint k
                WHERE k.conrelid = c.oid AND k.confrelid IN (c.oid, CAST(pg_partition_root(c.oid) AS oid)))
            FROM pg_class c WHERE c.oid = to_regclass(?)""";

    private final String table;
    private final String columns;
    private final SqlType[] types;
    private final String text;

    /**
     * Takes the lock of an insert, so that no migration comes between the answer and the COPY. Unlike LOCK TABLE, it needs
     * no right that the insert does not.
     */
    private final String lock;

    private boolean binary;

    private interface Sender {
        void send(CopyIn to) throws SQLException;
    }

    Copy(Identifiers identifiers, String table, List<String> columns, List<SqlType> types) {
        this.table = table;
        this.columns = Literals.of(columns);
        this.types = types.toArray(SqlType[]::new);
        String target = columns.stream().map(identifiers::stored).collect(Collectors.joining(", ", table + " (", ")"));
        this.text = "COPY " + target + " FROM STDIN";
        this.lock = "EXPLAIN (COSTS OFF) INSERT INTO " + target + " VALUES ("
                + String.join(", ", Collections.nCopies(columns.size(), "DEFAULT")) + ");";
    }

    @Override
    public String text() {
        return text;
    }

    @Override
    public boolean equalsInsert(Connection connection) throws SQLException {
        // For COPY the driver does not tell the server that a connection is read-only.
        if (!connection.isWrapperFor(PGConnection.class) || connection.isReadOnly()) {
            return false;
        }
        try (PreparedStatement question = connection.prepareStatement(lock + EQUALS_INSERT)) {
            question.setString(1, columns);
            question.setString(2, columns);
            question.setString(
                    3, Literals.of(Arrays.stream(types).map(SqlType::name).toList()));
            question.setString(4, table);
            question.execute();
            question.getMoreResults();
            try (ResultSet answer = question.getResultSet()) {
                boolean equal = answer.next() && answer.getBoolean(1);
                // Only a transaction keeps the lock.
                binary = equal
                        && !connection.getAutoCommit()
                        && answer.getBoolean(2)
                        && BinaryRows.takes(List.of(types));
                return equal;
            }
        }
    }

    @Override
    public long send(Connection connection, List<@Nullable Object[]> rows, int[] positions) throws SQLException {
        int sent = binary ? (int) copy(connection, text + " (FORMAT binary)", to -> asBytes(rows, positions, to)) : 0;
        return sent == rows.size()
                ? sent
                : sent + copy(connection, text, to -> asText(rows.subList(sent, rows.size()), positions, to));
    }

    private void asBytes(List<@Nullable Object[]> rows, int[] positions, CopyIn copy) throws SQLException {
        BinaryRows part = new BinaryRows(types, CHARACTERS_A_PART + 1024);
        for (int i = 0; i < rows.size() && part.add(rows.get(i), positions); i++) {
            if (part.size() >= CHARACTERS_A_PART) {
                copy.writeToCopy(part.bytes(), 0, part.size());
                part.clear();
            }
        }
        part.end();
        copy.writeToCopy(part.bytes(), 0, part.size());
    }

    private void asText(List<@Nullable Object[]> rows, int[] positions, CopyIn copy) throws SQLException {
        StringBuilder part = new StringBuilder(CHARACTERS_A_PART + 1024);
        for (@Nullable Object[] row : rows) {
            line(part, row, positions);
            if (part.length() >= CHARACTERS_A_PART) {
                flush(part, copy);
            }
        }
        flush(part, copy);
    }

    private static long copy(Connection connection, String statement, Sender sender) throws SQLException {
        CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn(statement);
        try {
            sender.send(copy);
            return copy.endCopy();
        } catch (SQLException | RuntimeException | Error e) {
            // Until a COPY ends, the driver lets nothing else use the connection, not even a rollback.
            try {
                if (copy.isActive()) {
                    copy.cancelCopy();
                }
            } catch (SQLException over) {
                e.addSuppressed(new SQLException("The COPY had failed already.", over.getSQLState()));
            }
            throw e;
        }
    }

    private void line(StringBuilder out, @Nullable Object[] row, int[] positions) {
        for (int i = 0; i < positions.length; i++) {
            Object cell = row[positions[i]];
            if (cell == null) {
                out.append("\\N");
            } else {
                Object value = JdbcType.encode(types[i], cell);
                if (!Literals.appendIfPlain(out, value)) {
                    escape(out, Literals.of(value));
                }
            }
            out.append(i + 1 < positions.length ? '\t' : '\n');
        }
    }

    private static void escape(StringBuilder out, String text) {
        int done = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\\' || c == '\t' || c == '\n' || c == '\r') {
                out.append(text, done, i).append('\\').append(c == '\t' ? 't' : c == '\n' ? 'n' : c == '\r' ? 'r' : c);
                done = i + 1;
            }
        }
        out.append(done == 0 ? text : text.substring(done));
    }

    private static void flush(StringBuilder part, CopyIn copy) throws SQLException {
        byte[] bytes = part.toString().getBytes(StandardCharsets.UTF_8);
        copy.writeToCopy(bytes, 0, bytes.length);
        part.setLength(0);
    }
}
