/** Reads the command line, and does what it asks for. */
@NullMarked
package dev.rom.console.internal;

import org.jspecify.annotations.NullMarked;
