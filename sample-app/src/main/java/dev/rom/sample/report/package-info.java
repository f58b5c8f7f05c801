/** Counts, statistics and the integrity check. */
@NullMarked
package dev.rom.sample.report;

import org.jspecify.annotations.NullMarked;
