/** Assertions on the statements that some code sends, to catch N+1 queries and stray writes. */
@NullMarked
package dev.rom.test.statement;

import org.jspecify.annotations.NullMarked;
