/** Decides, once for each shape of query, what is selected and how it is mapped. */
@NullMarked
package dev.rom.core.internal.plan;

import org.jspecify.annotations.NullMarked;
