/** The dialect of SQLite. */
@NullMarked
package dev.rom.sql.internal.sqlite;

import org.jspecify.annotations.NullMarked;
