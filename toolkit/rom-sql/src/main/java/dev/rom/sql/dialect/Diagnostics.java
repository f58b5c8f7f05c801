package dev.rom.sql.dialect;

import java.sql.SQLException;
import java.util.List;

/** Tells what a driver's exceptions mean. */
@FunctionalInterface
public interface Diagnostics {
    /** Returns the meaning of an exception. */
    Diagnosis diagnose(SQLException failure);

    /**
     * What went wrong, as far as the database tells. Names are stored ones, and empty where it does not tell.
     *
     * @param kind the kind of failure
     * @param table the table of the constraint
     * @param constraint the constraint
     * @param columns the columns
     */
    record Diagnosis(Kind kind, String table, String constraint, List<String> columns) {
        /** Returns a diagnosis that tells only the kind. */
        public static Diagnosis of(Kind kind) {
            return new Diagnosis(kind, "", "", List.of());
        }
    }

    /** The kinds of failure. */
    enum Kind {
        /** A primary or unique key is taken. */
        UNIQUE,
        /** A foreign key does not hold. */
        FOREIGN_KEY,
        /** A required value is missing. */
        NOT_NULL,
        /** A check does not hold. */
        CHECK,
        /** A value is longer than its column. */
        TOO_LONG,
        /** A number or a time is out of range. */
        OUT_OF_RANGE,
        /** A value is not valid in some other way. */
        BAD_VALUE,
        /** A subquery that stands for one value has several rows. */
        CARDINALITY,
        /** The transaction lost a deadlock or could not be serialized. */
        CONFLICT,
        /** A lock was not granted. */
        LOCK,
        /** The statement ran out of time or was cancelled. */
        TIMEOUT,
        /** The connection is lost. */
        CONNECTION,
        /** The statement passes one of the database's limits. */
        LIMIT,
        /** The statement is not valid, or not allowed. */
        STATEMENT,
        /** Anything else. */
        OTHER
    }
}
