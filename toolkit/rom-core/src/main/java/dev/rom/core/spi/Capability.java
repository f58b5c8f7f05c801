package dev.rom.core.spi;

/** What a store can do beyond reading and writing the rows of one dataset. ROM refuses the rest by name. */
public enum Capability {
    /** Inner and left joins, and so {@code wrap}. */
    JOIN,
    /** Right joins. */
    RIGHT_JOIN,
    /** A query inside an expression or as a source. */
    SUBQUERY,
    /** Aggregates over a whole relation. A plain {@code count(*)} needs no capability. */
    AGGREGATE,
    /** {@code group} and {@code having}. */
    GROUP,
    /** {@code distinct}. */
    DISTINCT,
    /** Arithmetic, text functions, {@code case}, {@code cast} and {@code coalesce}, outside an update's values. */
    COMPUTE,
    /** Window functions. */
    WINDOW,
    /** Unions. */
    UNION,
    /** Common table expressions. */
    CTE,
    /** Row locks. */
    LOCK,
    /** Text in the store's own language: fragments, named functions, whole queries. */
    NATIVE,
    /** {@link Select#limitPer()}. Without it ROM reads the children of the parents at hand and trims them. */
    LIMIT_PER_KEY,
    /** Upserts. */
    UPSERT,
    /** Updates whose new values are computed from the row, atomically. */
    UPDATE_EXPRESSION,
    /** {@link Change.Copy}. Without it ROM passes the rows through memory. */
    INSERT_FROM_SELECT,
    /** Spring transactions with rollback. */
    TRANSACTIONS,
    /** One write of many rows happens entirely or not at all. */
    ATOMIC_BULK,
    /** Unique keys other than the primary key are enforced. */
    UNIQUE_KEYS,
    /** Foreign keys are enforced. */
    FOREIGN_KEYS,
    /** Any attribute may be filtered and sorted on, with no index declared for it. */
    UNINDEXED_QUERY
}
