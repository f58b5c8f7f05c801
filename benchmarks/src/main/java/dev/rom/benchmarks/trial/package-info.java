/** The measurements. */
@NullMarked
package dev.rom.benchmarks.trial;

import org.jspecify.annotations.NullMarked;
