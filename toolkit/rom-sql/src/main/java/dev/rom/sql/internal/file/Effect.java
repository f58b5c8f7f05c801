package dev.rom.sql.internal.file;

/** What a statement does, as far as its keywords tell. A function that writes, called in a SELECT, cannot be seen. */
public enum Effect {
    /** Gives rows and changes nothing. */
    READ,
    /** Gives rows and locks them, as {@code FOR UPDATE} does: it needs the primary. */
    LOCKING_READ,
    /** May change something, and gives a count. A statement of an unknown kind, such as a CALL, counts as this. */
    WRITE,
    /** Changes something and gives rows: it has RETURNING, or is a SELECT around a write. */
    WRITE_RETURNING;

    public boolean writes() {
        return this == WRITE || this == WRITE_RETURNING;
    }

    public boolean returnsRows() {
        return this != WRITE;
    }
}
