package dev.rom.sql.dialect;

/** Something that only some databases do. Leaving one out is always safe, unless it says where nulls sort. */
public enum Feature {
    /** {@code INSERT ... RETURNING}. Without it or {@link #DELTA_TABLES}, rows are read back by key. */
    INSERT_RETURNING,
    /** {@code UPDATE ... RETURNING}. */
    UPDATE_RETURNING,
    /** {@code DELETE ... RETURNING}. */
    DELETE_RETURNING,
    /** {@code SELECT ... FROM FINAL TABLE (INSERT ...)}, and {@code OLD TABLE}. */
    DELTA_TABLES,
    /** {@code INSERT ... ON CONFLICT}. Without it an upsert takes several statements in a transaction. */
    ON_CONFLICT,
    /** {@code DEFAULT} in a list of {@code VALUES}. */
    DEFAULT_IN_VALUES,
    /** Lists are bound as a whole by {@link Dialect#lists()}, and not with a placeholder for each value. */
    BOUND_LISTS,
    /** {@code NULLS FIRST} and {@code NULLS LAST}. */
    NULLS_CLAUSE,
    /** Null sorts before every value. */
    NULLS_SORT_LOW,
    /** Null sorts after every value. */
    NULLS_SORT_HIGH,
    /** Every assignment of an update sees the row as it was, and not what earlier ones made of it. */
    SIMULTANEOUS_ASSIGNMENT,
    /** A subquery of an update or delete may read the table that is changed. */
    SUBQUERY_ON_TARGET,
    /** A query whose limit is bound is planned anew on every call, so a small limit is written as a number. */
    LITERAL_LIMIT,
    /** A subquery of {@code IN} may have a limit. */
    LIMIT_IN_SUBQUERY,
    /** {@code UNION} in a recursive query drops repeated rows, and so ends a cycle. */
    DISTINCT_RECURSION,
    /** An assignment of an update may read the row. Without it, rows are locked, computed and written one by one. */
    ASSIGNMENT_READS_ROW,
    /** A statement that fails has changed nothing. Without it, each write gets a transaction or a savepoint. */
    ATOMIC_STATEMENTS,
    /** A statement that fails leaves its transaction usable. */
    STATEMENT_ROLLBACK,
    /** The driver takes {@code ??} for a question mark that is no placeholder. */
    QUESTION_MARK_ESCAPE,
    /** A connection can run other statements while a result streams, and keeps that result out of memory. */
    INTERLEAVED_CURSORS,
    /** An open result neither holds writers up nor sees what they write. */
    SNAPSHOT_CURSORS,
    /** A result streams although the connection commits automatically. */
    AUTOCOMMIT_CURSORS,
    /** The driver streams for a positive fetch size. Without it, it is given {@code Integer.MIN_VALUE}. */
    FETCH_SIZE
}
