package dev.rom.sql.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The {@code RETURNING} of a write, for a database that describes it only once the write has run. */
public final class ReturningClause {
    private static final Set<String> BEFORE_TABLE = Set.of(
            "insert",
            "replace",
            "delete",
            "update",
            "low_priority",
            "high_priority",
            "delayed",
            "quick",
            "ignore",
            "into",
            "from");

    private ReturningClause() {}

    /** Returns a query on the written table with the same columns. */
    public static Optional<SqlStatement> asQuery(SqlStatement write, SqlSyntax syntax) {
        String sql = write.sql();
        List<String> texts = new ArrayList<>();
        int returned = -1;
        int depth = 0;
        SqlLexer lexer = new SqlLexer(sql, syntax, write.origin());
        while (lexer.hasNext()) {
            Token token = lexer.next();
            if (!token.isBlank() && token.kind() != Token.Kind.HINT) {
                String text = sql.substring(token.start(), token.end());
                depth += token.is('(', sql) ? 1 : token.is(')', sql) ? -1 : 0;
                returned = depth == 0 && text.equalsIgnoreCase("returning") ? token.end() : returned;
                texts.add(text);
            }
        }
        List<String> rest = texts.stream()
                .dropWhile(text -> BEFORE_TABLE.contains(text.toLowerCase(Locale.ROOT)))
                .toList();
        if (returned < 0 || rest.size() < 3) {
            return Optional.empty();
        }
        String table = String.join("", rest.subList(0, rest.get(1).equals(".") ? 3 : 1));
        return Optional.of(
                SqlStatement.parse("SELECT" + sql.substring(returned) + " FROM " + table, syntax, write.origin()));
    }
}
