package dev.rom.sql.internal.h2;

import dev.rom.sql.dialect.Diagnostics;
import dev.rom.sql.internal.standard.StandardErrors;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads H2's messages, whose quoted part is the same in every language. */
final class H2Errors implements Diagnostics {
    private static final Pattern UNIQUE =
            Pattern.compile("\"(?:[^ ]*\\.([^ ]+) (?:INDEX|PRIMARY))?.*?ON [^(]*\\(([^)]*)\\)");
    private static final Pattern FOREIGN = Pattern.compile("\"(.*?): .*?\\.(.*?) FOREIGN KEY");
    private static final Pattern CHECK = Pattern.compile("\"(.*?): ");
    private static final Pattern COLUMN =
            Pattern.compile("\"(.*?)(?:\"| (?:CHARACTER|BINARY|NUMERIC|DECIMAL|VARCHAR))");

    @Override
    public Diagnosis diagnose(SQLException failure) {
        Kind kind =
                switch (failure.getErrorCode()) {
                    case 50200 -> Kind.LOCK;
                    case 90131 -> Kind.CONFLICT;
                    case 22004 -> Kind.OUT_OF_RANGE;
                    case 90053 -> Kind.CARDINALITY;
                    case 90007, 90067, 90098, 90121 -> Kind.CONNECTION;
                    case 90016, 90022, 90079, 90096, 90110, 90145, 90154, 50004, 50100 -> Kind.STATEMENT;
                    case 90008 ->
                        String.valueOf(failure.getMessage()).contains("\"parameter index\"")
                                ? Kind.LIMIT
                                : Kind.BAD_VALUE;
                    default ->
                        failure instanceof SQLSyntaxErrorException ? Kind.STATEMENT : StandardErrors.kind(failure);
                };
        String message = String.valueOf(failure.getMessage()).replace("\"\"", "");
        Matcher match = (switch (kind) {
                    case UNIQUE -> UNIQUE;
                    case FOREIGN_KEY -> FOREIGN;
                    case CHECK -> CHECK;
                    default -> COLUMN;
                })
                .matcher(message);
        if (!match.find()) {
            return Diagnosis.of(kind);
        }
        return switch (kind) {
            case UNIQUE ->
                new Diagnosis(
                        kind,
                        "",
                        Objects.requireNonNullElse(match.group(1), ""),
                        Stream.of(match.group(2).split(", ", -1))
                                .map(part -> part.replaceAll("( DESC)?( NULLS \\w+)?$", ""))
                                .toList());
            case FOREIGN_KEY -> new Diagnosis(kind, match.group(2), match.group(1), List.of());
            case CHECK -> new Diagnosis(kind, "", match.group(1), List.of());
            case NOT_NULL, TOO_LONG -> new Diagnosis(kind, "", "", List.of(match.group(1)));
            default -> Diagnosis.of(kind);
        };
    }
}
