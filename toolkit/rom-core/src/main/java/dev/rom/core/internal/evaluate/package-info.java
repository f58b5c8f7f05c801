/** Evaluates terms in Java with the meaning that SQL gives them, for the adapters whose store cannot. */
@NullMarked
package dev.rom.core.internal.evaluate;

import org.jspecify.annotations.NullMarked;
