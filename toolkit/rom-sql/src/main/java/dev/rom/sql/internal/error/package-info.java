/** Translates drivers' exceptions, and keeps values and passwords out of them. */
@NullMarked
package dev.rom.sql.internal.error;

import org.jspecify.annotations.NullMarked;
