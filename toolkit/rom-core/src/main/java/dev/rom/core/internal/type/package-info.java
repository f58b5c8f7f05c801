/** Conversions between the user's types and stored ones. */
@NullMarked
package dev.rom.core.internal.type;

import org.jspecify.annotations.NullMarked;
