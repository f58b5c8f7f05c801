/** The same work, written for ROM, plain JDBC and each peer. */
@NullMarked
package dev.rom.benchmarks.library;

import org.jspecify.annotations.NullMarked;
