package dev.rom.sql.internal.render;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Prepares the text that a programmer wrote for the driver, across the parts of one fragment. */
final class RawText {
    private static final Pattern QUOTED = Pattern.compile(
            "(?<![\\w$])[eE]'(?:[^'\\\\]++|\\\\.|'')*+'|'[^']*+'|\"[^\"]*+\""
                    + "|--[^\\n]*+|/\\*.*?\\*/|(?<![\\w$])(\\$(?:[A-Za-z_]\\w*)?\\$).*?\\1|\\?",
            Pattern.DOTALL);

    private RawText() {}

    /** Doubles each question mark that is an operator, and leaves those in literals, names and comments. */
    static String escapeQuestionMarks(String text) {
        if (text.indexOf('?') < 0) {
            return text;
        }
        return QUOTED.matcher(text)
                .replaceAll(match -> match.group().equals("?") ? "??" : Matcher.quoteReplacement(match.group()));
    }

    /** Tells whether what stands between two parts is an operand of arithmetic. */
    static boolean isArithmetic(String before, String after) {
        String left = before.stripTrailing();
        String right = after.stripLeading();
        return (!left.isEmpty() && "+-*/%".indexOf(left.charAt(left.length() - 1)) >= 0)
                || (!right.isEmpty() && "+-*/%".indexOf(right.charAt(0)) >= 0);
    }

    /** Returns what keeps a comment on the last line from swallowing the rest of the statement. */
    static String ending(String text) {
        String lastLine = text.substring(text.lastIndexOf('\n') + 1);
        return lastLine.contains("--") || lastLine.contains("#") ? "\n" : "";
    }
}
