package dev.rom.sql.internal.file;

import static dev.rom.sql.internal.file.SqlSyntax.Feature.BACKSLASH_ESCAPES;
import static dev.rom.sql.internal.file.SqlSyntax.Feature.BACKTICKS;
import static dev.rom.sql.internal.file.SqlSyntax.Feature.BRACKET_IDENTIFIERS;
import static dev.rom.sql.internal.file.SqlSyntax.Feature.DOLLAR_QUOTES;
import static dev.rom.sql.internal.file.SqlSyntax.Feature.ESCAPE_STRINGS;
import static dev.rom.sql.internal.file.SqlSyntax.Feature.HASH_COMMENTS;
import static dev.rom.sql.internal.file.SqlSyntax.Feature.NESTED_COMMENTS;
import static dev.rom.sql.internal.file.SqlSyntax.Feature.SLASH_COMMENTS;
import static dev.rom.sql.internal.file.SqlSyntax.Feature.SPACE_AFTER_DASHES;

import java.util.Locale;

/** Cuts SQL into tokens, in one pass and without recursion. */
final class SqlLexer {

    private final String sql;
    private final SqlSyntax syntax;
    private final Origin origin;
    private int position;
    private int openBrackets;
    private Token previous = new Token(Token.Kind.SPACE, 0, 0);

    SqlLexer(String sql, SqlSyntax syntax, Origin origin) {
        this.sql = sql;
        this.syntax = syntax;
        this.origin = origin;
    }

    boolean hasNext() {
        return position < sql.length();
    }

    int position() {
        return position;
    }

    Token next() {
        int start = position;
        Token.Kind kind = scan(sql.charAt(start));
        previous = new Token(kind, start, position);
        return previous;
    }

    /** Moves to the end of the line, whatever is on it. */
    void skipLine() {
        while (hasNext() && at(0) != '\n' && at(0) != '\r') {
            position++;
        }
    }

    private Token.Kind scan(char c) {
        if (isSpace(c)) {
            position++;
            return Token.Kind.SPACE;
        }
        if (startsLineComment(c)) {
            skipLine();
            return Token.Kind.COMMENT;
        }
        if (c == '/' && at(1) == '*') {
            return blockComment();
        }
        if (skipQuoted(c)) {
            return Token.Kind.QUOTED;
        }
        if (c == ':' && startsParameter()) {
            position = endOfName(position + 1);
            return Token.Kind.PARAMETER;
        }
        if (c == '?') {
            position += at(1) == '?' ? 2 : 1;
            return Token.Kind.QUESTION_MARK;
        }
        return endOfName(position) > position ? word() : symbol(c);
    }

    private boolean startsLineComment(char c) {
        return switch (c) {
            case '-' -> at(1) == '-' && (at(2) <= ' ' || !syntax.has(SPACE_AFTER_DASHES));
            case '#' -> syntax.has(HASH_COMMENTS);
            case '/' -> at(1) == '/' && syntax.has(SLASH_COMMENTS);
            default -> false;
        };
    }

    private Token.Kind blockComment() {
        int start = position;
        boolean hint = at(2) == '+' || at(2) == '!' || (at(2) == 'M' && at(3) == '!');
        position += 2;
        int depth = 1;
        while (depth > 0) {
            if (!hasNext()) {
                throw unclosed(start, "comment", "*/");
            }
            if (at(0) == '*' && at(1) == '/') {
                depth--;
                position++;
            } else if (at(0) == '/' && at(1) == '*' && syntax.has(NESTED_COMMENTS)) {
                depth++;
                position++;
            }
            position++;
        }
        return hint ? Token.Kind.HINT : Token.Kind.COMMENT;
    }

    private boolean skipQuoted(char c) {
        int start = position;
        if (c == '\'' || c == '"') {
            skipTo(c, syntax.has(BACKSLASH_ESCAPES));
        } else if ((c == 'E' || c == 'e') && at(1) == '\'' && syntax.has(ESCAPE_STRINGS)) {
            position++;
            skipTo('\'', true);
        } else if (c == '`' && syntax.has(BACKTICKS)) {
            skipTo(c, false);
        } else if (c == '[' && syntax.has(BRACKET_IDENTIFIERS)) {
            skipTo(']', false);
        } else if (c == '$' && syntax.has(DOLLAR_QUOTES)) {
            skipDollarQuoted();
        }
        return position > start;
    }

    private void skipTo(char closing, boolean backslashes) {
        int start = position++;
        while (hasNext()) {
            char c = sql.charAt(position++);
            if ((c == '\\' && backslashes) || (c == closing && at(0) == closing && closing != ']')) {
                position++;
            } else if (c == closing) {
                return;
            }
        }
        throw unclosed(start, closing == '\'' ? "literal" : "quoted name", String.valueOf(closing));
    }

    private void skipDollarQuoted() {
        int tagEnd = Character.isDigit(at(1)) ? position + 1 : endOfName(position + 1);
        if (at(tagEnd - position) != '$') {
            return;
        }
        String delimiter = sql.substring(position, tagEnd + 1);
        int closing = sql.indexOf(delimiter, tagEnd + 1);
        if (closing < 0) {
            throw unclosed(position, "literal", delimiter);
        }
        position = closing + delimiter.length();
    }

    /** A colon straight after an operand belongs to a slice, {@code [1:n]}, or a JSON pair, {@code 'key':value}. */
    private boolean startsParameter() {
        if (endOfName(position + 1) == position + 1 || Character.isDigit(at(1))) {
            return false;
        }
        return switch (previous.kind()) {
            case QUOTED -> false;
            case WORD, PARAMETER -> openBrackets == 0;
            default -> openBrackets == 0 || !(previous.is(')', sql) || previous.is(']', sql));
        };
    }

    private Token.Kind word() {
        position = endOfName(position);
        while (at(0) == '$') {
            position = endOfName(position + 1);
        }
        return Token.Kind.WORD;
    }

    private Token.Kind symbol(char c) {
        if (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT || (c >= 0x2018 && c <= 0x201F)) {
            throw origin.advance(sql, position)
                    .refuse(String.format(Locale.ROOT, "U+%04X (%s)", (int) c, Character.getName(c))
                            + " stands outside any literal, as happens in text pasted from a page or a word processor."
                            + " Delete it, or type a plain space or quote.");
        }
        if (c == '[') {
            openBrackets++;
        } else if (c == ']' && openBrackets > 0) {
            openBrackets--;
        }
        position += c == ':' && at(1) == ':' ? 2 : 1;
        return Token.Kind.SYMBOL;
    }

    private int endOfName(int from) {
        int end = from;
        while (end < sql.length()) {
            int point = sql.codePointAt(end);
            if (!Character.isUnicodeIdentifierPart(point) || Character.isIdentifierIgnorable(point)) {
                break;
            }
            end += Character.charCount(point);
        }
        return end;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    private char at(int offset) {
        return position + offset < sql.length() ? sql.charAt(position + offset) : '\0';
    }

    private RuntimeException unclosed(int start, String what, String closing) {
        return origin.advance(sql, start).refuse("a " + what + " starts here and never ends. Close it with " + closing);
    }
}
