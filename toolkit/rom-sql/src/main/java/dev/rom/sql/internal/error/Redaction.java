package dev.rom.sql.internal.error;

import dev.rom.core.schema.JsonText;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Copies of exceptions without what must not be logged. */
public final class Redaction {
    private static final Pattern PASSWORD =
            Pattern.compile("(?i)((?:password|pwd)\\d?=)[^&;\\s]*|(//[^/:@\\s]*:)[^\\s]*(?=@)");

    /** MySQL quotes the statement, into which its drivers have written the values. H2 appends the statement. */
    private static final Pattern QUOTED_STATEMENT = Pattern.compile("(?s)( near '|; SQL statement:|\\n).*");

    private static final int LONGEST_CHAIN = 8;
    private static final int SHORTEST_BARE_VALUE = 4;

    private Redaction() {}

    /** Returns a copy with the codes and the stack trace, but with another message and no cause. */
    static SQLException copy(SQLException failure, String message) {
        SQLException copy = new SQLException(message, failure.getSQLState(), failure.getErrorCode());
        copy.setStackTrace(failure.getStackTrace());
        return copy;
    }

    /** Returns the first line of a message about a statement, without any of its text values. */
    static String withoutValues(@Nullable String message, @Nullable Object[] values) {
        return strike(QUOTED_STATEMENT.matcher(String.valueOf(message)).replaceFirst(""), Arrays.asList(values));
    }

    private static String strike(String message, List<?> values) {
        String result = message;
        for (Object value : values) {
            if (value instanceof List<?> list) {
                result = strike(result, list);
            } else if (value instanceof Object[] parts) {
                result = strike(result, Arrays.asList(parts));
            } else if (value instanceof String || value instanceof JsonText) {
                String text = (value instanceof JsonText json ? json.text() : (String) value)
                        .lines()
                        .findFirst()
                        .orElse("");
                result = text.length() >= SHORTEST_BARE_VALUE
                        ? result.replace(text, "?")
                        : result.replace('"' + text + '"', "\"?\"").replace("'" + text + "'", "'?'");
            }
        }
        return result;
    }

    /** Returns a failure to connect, or a copy of it if it quotes a URL with a password. */
    public static Throwable withoutPasswords(Throwable failure) {
        return withoutPasswords(failure, LONGEST_CHAIN);
    }

    private static Throwable withoutPasswords(Throwable failure, int depth) {
        Throwable cause = failure.getCause();
        Throwable safeCause = cause == null || depth == 0 ? null : withoutPasswords(cause, depth - 1);
        String message = String.valueOf(failure.getMessage());
        String safe = PASSWORD.matcher(message).replaceAll("$1$2***");
        if (safe.equals(message) && safeCause == cause) {
            return failure;
        }
        SQLException copy = failure instanceof SQLException sql ? copy(sql, safe) : new SQLException(safe);
        return copy.initCause(safeCause);
    }
}
