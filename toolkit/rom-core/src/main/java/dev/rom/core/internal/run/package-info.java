/** Runs plans: reads, association loading, pages and writes. */
@NullMarked
package dev.rom.core.internal.run;

import org.jspecify.annotations.NullMarked;
