package dev.rom.sql.internal.file;

/** A piece of a statement. */
public sealed interface Segment {

    /** SQL to send as it is. A question mark in it is inside a literal, a quoted name or a comment. */
    record Text(String sql) implements Segment {}

    /** {@code :name}, to be bound. */
    record Parameter(String name) implements Segment {}

    /**
     * A question mark that is SQL's own, as in jsonb's {@code ?|}, whether written once or doubled in JDBC's manner. A
     * driver would take it for a placeholder, so the dialect must escape or refuse it.
     */
    record QuestionMark() implements Segment {}
}
