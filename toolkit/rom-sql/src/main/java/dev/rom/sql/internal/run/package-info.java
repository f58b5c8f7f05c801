/** Runs statements on connections, and reads their results. */
@NullMarked
package dev.rom.sql.internal.run;

import org.jspecify.annotations.NullMarked;
