/** The smallest application on the starter. */
@NullMarked
package dev.rom.quickstart;

import org.jspecify.annotations.NullMarked;
