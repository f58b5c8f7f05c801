/** Interleaved timing. */
@NullMarked
package dev.rom.benchmarks.timing;

import org.jspecify.annotations.NullMarked;
