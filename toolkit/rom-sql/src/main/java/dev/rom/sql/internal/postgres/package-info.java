/** The dialect of PostgreSQL. */
@NullMarked
package dev.rom.sql.internal.postgres;

import org.jspecify.annotations.NullMarked;
