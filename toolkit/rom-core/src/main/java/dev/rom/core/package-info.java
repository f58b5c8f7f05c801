/** The front door: the container, relations with their attributes and associations, rows, commands and repositories. */
@NullMarked
package dev.rom.core;

import org.jspecify.annotations.NullMarked;
