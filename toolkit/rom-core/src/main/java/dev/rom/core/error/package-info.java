/** The errors that ROM raises. Each extends Spring's {@code DataAccessException} family. */
@NullMarked
package dev.rom.core.error;

import org.jspecify.annotations.NullMarked;
