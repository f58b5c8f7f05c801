package dev.rom.sql.internal.sqlite;

import dev.rom.sql.dialect.Diagnostics;
import dev.rom.sql.internal.standard.StandardErrors;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads SQLite's result codes, and its messages, which have one language and no values. */
final class SqliteErrors implements Diagnostics {
    private static final Pattern FAILED =
            Pattern.compile("(?s)\\((UNIQUE|FOREIGN KEY|NOT NULL|CHECK) constraint failed(?:: (.*))?\\)$");
    private static final Pattern LIMIT =
            Pattern.compile("too many|too large|too big|too complex|stack overflow|Recursion limit");

    @Override
    public Diagnosis diagnose(SQLException failure) {
        String message = String.valueOf(failure.getMessage());
        return switch (failure.getErrorCode() & 0xff) {
            case 19 -> constraint(message);
            case 5, 6 -> Diagnosis.of(Kind.LOCK);
            case 9 -> Diagnosis.of(Kind.TIMEOUT);
            case 18 -> Diagnosis.of(Kind.LIMIT);
            case 20 -> Diagnosis.of(Kind.BAD_VALUE);
            case 10, 14 -> Diagnosis.of(Kind.CONNECTION);
            case 1, 8 ->
                Diagnosis.of(
                        LIMIT.matcher(message).find()
                                ? Kind.LIMIT
                                : message.contains("integer overflow") ? Kind.OUT_OF_RANGE : Kind.STATEMENT);
            default -> Diagnosis.of(StandardErrors.kind(failure));
        };
    }

    private static Diagnosis constraint(String message) {
        Matcher failed = FAILED.matcher(message);
        if (!failed.find()) {
            return Diagnosis.of(Kind.BAD_VALUE);
        }
        Kind kind = Kind.valueOf(failed.group(1).replace(' ', '_'));
        String detail = Objects.requireNonNullElse(failed.group(2), "");
        if (kind == Kind.CHECK) {
            // It reports the check's name, or else its expression.
            List<String> names = Definition.names(detail);
            return new Diagnosis(kind, "", names.equals(List.of(detail)) ? detail : "", names);
        }
        if (detail.startsWith("index '")) {
            return new Diagnosis(kind, "", detail.substring("index '".length(), detail.length() - 1), List.of());
        }
        return new Diagnosis(
                kind,
                "",
                "",
                Stream.of(detail.split(", ", -1))
                        .map(part -> part.substring(part.indexOf('.') + 1))
                        .toList());
    }
}
