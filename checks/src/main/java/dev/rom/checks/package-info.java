/** Checks of the repository as a whole. */
@NullMarked
package dev.rom.checks;

import org.jspecify.annotations.NullMarked;
