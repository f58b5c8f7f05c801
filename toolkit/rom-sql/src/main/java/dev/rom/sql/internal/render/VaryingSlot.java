package dev.rom.sql.internal.render;

import org.jspecify.annotations.Nullable;

/** A slot whose text is settled on each call. */
interface VaryingSlot extends Slot {

    void write(StringBuilder out, @Nullable Object[] arguments);

    /** Tells whether the text has a placeholder for the value. */
    default boolean isBound(@Nullable Object[] arguments) {
        return true;
    }
}
