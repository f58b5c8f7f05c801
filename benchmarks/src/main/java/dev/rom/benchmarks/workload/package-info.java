/** The tables, the records, and the work that every library does on them. */
@NullMarked
package dev.rom.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
