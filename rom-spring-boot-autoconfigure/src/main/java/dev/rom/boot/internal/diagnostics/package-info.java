/** Explains why an application did not start. */
@NullMarked
package dev.rom.boot.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
