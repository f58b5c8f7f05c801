/** Seeded schemas, rows, queries and writes, on which an adapter must agree with a plain-Java model. No API. */
@NullMarked
package dev.rom.tck.internal.differential;

import org.jspecify.annotations.NullMarked;
