package dev.rom.sql.internal.file;

import java.util.regex.Pattern;

/** A statement and the name by which a relation knows it. */
public record NamedQuery(String name, SqlStatement statement) {

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_-]*");

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    static String requireName(String text, Origin origin) {
        if (!isName(text)) {
            throw origin.refuse("'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text)
                    + "' is not a query's name. Use letters, digits, '_' and '-', as in 'top_authors'.");
        }
        return text;
    }

    /** The query with the text that a preprocessing hook made of it, parsed afresh and with the same origin. */
    public NamedQuery withSql(String sql, SqlSyntax syntax) {
        return new NamedQuery(name, SqlStatement.parse(sql, syntax, statement.origin()));
    }
}
