/** Builds results from rows, through method handles that are composed once for each plan. */
@NullMarked
package dev.rom.core.internal.mapping;

import org.jspecify.annotations.NullMarked;
