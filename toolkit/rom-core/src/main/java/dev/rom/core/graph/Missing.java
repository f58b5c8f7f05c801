package dev.rom.core.graph;

/** What the update of a graph does with stored rows of an association that the input no longer lists. */
public enum Missing {
    /** They stay as they are. */
    KEEP,
    /** They are deleted. Of an association through link rows, only the links are. */
    DELETE,
    /** Their foreign key becomes null. Of an association through link rows, the links are deleted. */
    DETACH
}
