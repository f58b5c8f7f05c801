/** The relations that the reading parts of the suite share. */
@NullMarked
package dev.rom.tck.internal.suite.blog;

import org.jspecify.annotations.NullMarked;
