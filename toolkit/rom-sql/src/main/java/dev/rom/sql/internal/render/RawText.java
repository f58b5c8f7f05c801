package dev.rom.sql.internal.render;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Prepares the text that a programmer wrote for the driver, across the parts of one fragment. */
final class RawText {
    private static final Pattern QUOTED = Pattern.compile(
            "(?<![\\w$])[eE]'(?:[^'\\\\]++|\\\\.|'')*+'|'[^']*+'|\"[^\"]*+\""
                    + "|--[^\\n]*+|/\\*.*?\\*/|(?<![\\w$])(\\$(?:[A-Za-z_]\\w*)?\\$).*?\\1|\\?",
            Pattern.DOTALL);

    private static final Pattern BRACKET = Pattern.compile("(?<![\\w$.])([\\w$.]*+)\\s*+\\(|[(\\[\\])]");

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

    /** Returns, for each place between two parts, the function of which it is a whole argument, or else "". */
    static List<String> functions(List<String> parts) {
        List<String> functions = new ArrayList<>();
        Deque<String> open = new ArrayDeque<>();
        for (int i = 0; i + 1 < parts.size(); i++) {
            String code = QUOTED.matcher(parts.get(i))
                    .replaceAll(match ->
                            match.group().startsWith("--") || match.group().startsWith("/*") ? " " : "''");
            for (Matcher bracket = BRACKET.matcher(code); bracket.find(); ) {
                if (bracket.group().equals(")") || bracket.group().equals("]")) {
                    open.poll();
                } else {
                    open.push(Objects.requireNonNullElse(bracket.group(1), ""));
                }
            }
            String before = code.stripTrailing();
            String after = parts.get(i + 1).stripLeading();
            boolean whole =
                    (before.endsWith("(") || before.endsWith(",")) && (after.startsWith(")") || after.startsWith(","));
            functions.add(whole ? Objects.requireNonNullElse(open.peek(), "") : "");
        }
        return functions;
    }

    /** Returns what keeps a comment on the last line from swallowing the rest of the statement. */
    static String ending(String text) {
        String lastLine = text.substring(text.lastIndexOf('\n') + 1);
        return lastLine.contains("--") || lastLine.contains("#") ? "\n" : "";
    }
}
