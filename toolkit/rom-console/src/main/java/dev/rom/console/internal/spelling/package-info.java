/** Java names for those of a database. */
@NullMarked
package dev.rom.console.internal.spelling;

import org.jspecify.annotations.NullMarked;
