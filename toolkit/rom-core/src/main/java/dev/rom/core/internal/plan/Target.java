package dev.rom.core.internal.plan;

/** What rows are mapped to when it is no class. */
public enum Target {
    /** The value of the one output, as its own type. */
    VALUE,
    /** The stored value of the one output, or an array of those of several. */
    STORED,
    /** Nothing: a write that only counts. */
    NOTHING
}
