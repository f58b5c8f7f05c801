package dev.rom.console.internal;

import dev.rom.sql.internal.error.Redaction;
import java.util.StringJoiner;
import org.flywaydb.core.api.FlywayException;
import org.springframework.dao.DataAccessException;

/** Words a failure for a terminal. */
final class Failures {
    private Failures() {}

    /** Returns the first message among the causes that was written for people, or else all of them. */
    static String describe(Throwable failure) {
        StringJoiner all = new StringJoiner("\nCaused by: ");
        for (Throwable cause = Redaction.withoutPasswords(failure); cause != null; cause = cause.getCause()) {
            if (cause instanceof DataAccessException || cause instanceof FlywayException) {
                return String.valueOf(cause.getMessage());
            }
            all.add(cause.toString());
        }
        return all.toString();
    }
}
