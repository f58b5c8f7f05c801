/** Creates and updates of a row together with its associated rows. */
@NullMarked
package dev.rom.core.graph;

import org.jspecify.annotations.NullMarked;
