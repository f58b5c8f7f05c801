package dev.rom.sample.site;

import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The statements of one request. An import sends thousands, so past the first few they are only counted. */
public final class Trace implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    private static final int KEPT = 40;

    /** ROM writes keywords in capitals. The others are those of the SQL file. */
    private static final Pattern KEYWORD = Pattern.compile(
            "\\b(?:[A-Z]{2,}|select|from|join|on|where|group by|order by|limit|as|case|when|then|end)\\b");

    /** A stretch of a statement's text. */
    public record Token(String text, boolean keyword) {}

    /** A statement that has ended. {@code rows} is negative if it is not known. */
    public record Statement(String gateway, String relation, String operation, String text, long rows, double millis)
            implements Serializable {
        /** Splits the text for highlighting. The template escapes each token, so no markup is made here. */
        public List<Token> tokens() {
            List<Token> tokens = new ArrayList<>();
            int end = 0;
            for (Matcher keyword = KEYWORD.matcher(text); keyword.find(); end = keyword.end()) {
                tokens.add(new Token(text.substring(end, keyword.start()), false));
                tokens.add(new Token(keyword.group(), true));
            }
            tokens.add(new Token(text.substring(end), false));
            return tokens;
        }
    }

    private final ArrayList<Statement> statements = new ArrayList<>();
    private int count;
    private double millis;

    void add(Statement statement) {
        count++;
        millis += statement.millis();
        if (statements.size() < KEPT) {
            statements.add(statement);
        }
    }

    public List<Statement> statements() {
        return List.copyOf(statements);
    }

    public int count() {
        return count;
    }

    public double millis() {
        return millis;
    }
}
