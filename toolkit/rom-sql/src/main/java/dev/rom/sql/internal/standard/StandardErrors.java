package dev.rom.sql.internal.standard;

import dev.rom.sql.dialect.Diagnostics.Kind;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import java.util.regex.Pattern;

/** What SQLSTATE codes and JDBC's exception classes tell. */
public final class StandardErrors {
    private StandardErrors() {}

    public static Kind kind(SQLException failure) {
        String state = Objects.requireNonNullElse(failure.getSQLState(), "");
        return switch (state) {
            case "23505" -> Kind.UNIQUE;
            case "23503", "23506", "23001" -> Kind.FOREIGN_KEY;
            case "23502" -> Kind.NOT_NULL;
            case "23513", "23514" -> Kind.CHECK;
            case "22001" -> Kind.TOO_LONG;
            case "22003", "22008" -> Kind.OUT_OF_RANGE;
            case "40003" -> Kind.CONNECTION;
            case "57014" -> Kind.TIMEOUT;
            // HikariCP's answer, without a state, on a connection that it has dropped after a failure.
            case "" -> "Connection is closed".equals(failure.getMessage()) ? Kind.CONNECTION : byClass(failure, "");
            default -> byClass(failure, state.length() < 2 ? "" : state.substring(0, 2));
        };
    }

    /** Returns the first group of the last match in the failure's message, or nothing. */
    public static String last(Pattern pattern, SQLException failure) {
        return pattern.matcher(String.valueOf(failure.getMessage()))
                .results()
                .reduce((a, b) -> b)
                .map(m -> m.group(1))
                .orElse("");
    }

    private static Kind byClass(SQLException failure, String stateClass) {
        if (failure instanceof SQLTimeoutException) {
            return Kind.TIMEOUT;
        }
        return switch (stateClass) {
            case "08" -> Kind.CONNECTION;
            case "21" -> Kind.CARDINALITY;
            case "22", "23", "44" -> Kind.BAD_VALUE;
            case "40" -> Kind.CONFLICT;
            case "54" -> Kind.LIMIT;
            case "0A", "25", "3D", "3F", "42" -> Kind.STATEMENT;
            default ->
                failure instanceof SQLTransientConnectionException
                                || failure instanceof SQLNonTransientConnectionException
                                || failure instanceof SQLRecoverableException
                        ? Kind.CONNECTION
                        : Kind.OTHER;
        };
    }
}
