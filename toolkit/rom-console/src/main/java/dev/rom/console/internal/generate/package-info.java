/** Writes relation classes and records for the tables of an existing database. */
@NullMarked
package dev.rom.console.internal.generate;

import org.jspecify.annotations.NullMarked;
