/** Runs the named queries of SQL files on a database: parameters, result columns and the start-up check. */
@NullMarked
package dev.rom.sql.internal.named;

import org.jspecify.annotations.NullMarked;
