/** A prompt with an application's relations bound, and commands for migrations and for generating relations. */
@NullMarked
package dev.rom.console;

import org.jspecify.annotations.NullMarked;
