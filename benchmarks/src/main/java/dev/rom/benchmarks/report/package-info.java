/** The targets, the measured figures, and their tables and chart. */
@NullMarked
package dev.rom.benchmarks.report;

import org.jspecify.annotations.NullMarked;
