/** Reads maps and records as rows of a relation. */
@NullMarked
package dev.rom.core.internal.input;

import org.jspecify.annotations.NullMarked;
