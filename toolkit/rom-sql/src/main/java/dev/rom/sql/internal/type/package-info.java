/** Readers and binders that the dialects share. */
@NullMarked
package dev.rom.sql.internal.type;

import org.jspecify.annotations.NullMarked;
