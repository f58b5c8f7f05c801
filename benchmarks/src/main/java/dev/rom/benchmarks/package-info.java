/** The command that runs the benchmarks, each store in a JVM of its own. */
@NullMarked
package dev.rom.benchmarks;

import org.jspecify.annotations.NullMarked;
