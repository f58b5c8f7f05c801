package dev.rom.core.command;

import dev.rom.core.error.TooManyRowsException;

/** How many rows a command class may write in one call. */
public enum Cardinality {
    /** One at most. A call that would write more writes none, and throws {@link TooManyRowsException}. */
    ONE,
    /** Any number through {@code callAll}, and one at most through {@code call}. */
    MANY
}
