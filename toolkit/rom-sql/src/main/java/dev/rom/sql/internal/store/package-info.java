/** A container's use of a SQL gateway. */
@NullMarked
package dev.rom.sql.internal.store;

import org.jspecify.annotations.NullMarked;
