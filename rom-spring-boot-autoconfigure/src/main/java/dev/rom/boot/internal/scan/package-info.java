/** Finds relations, commands, mappers and repositories, and makes them beans. */
@NullMarked
package dev.rom.boot.internal.scan;

import org.jspecify.annotations.NullMarked;
