package dev.rom.core.schema;

/** Among a {@link Field}'s hints: the attribute is filtered or sorted on, which some stores need to be told. */
public enum Indexed {
    /** The one hint. */
    YES
}
