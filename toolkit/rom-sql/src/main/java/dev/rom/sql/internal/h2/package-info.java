/** The dialect of H2. */
@NullMarked
package dev.rom.sql.internal.h2;

import org.jspecify.annotations.NullMarked;
