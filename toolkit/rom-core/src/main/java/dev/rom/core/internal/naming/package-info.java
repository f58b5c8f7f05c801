/** How names are spelt, compared and suggested. */
@NullMarked
package dev.rom.core.internal.naming;

import org.jspecify.annotations.NullMarked;
