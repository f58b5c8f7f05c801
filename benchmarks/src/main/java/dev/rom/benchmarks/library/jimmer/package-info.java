/** Jimmer's entities, from which it generates its query classes. */
@NullMarked
package dev.rom.benchmarks.library.jimmer;

import org.jspecify.annotations.NullMarked;
