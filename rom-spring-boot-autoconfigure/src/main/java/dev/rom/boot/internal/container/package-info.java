/** Builds the container from beans. */
@NullMarked
package dev.rom.boot.internal.container;

import org.jspecify.annotations.NullMarked;
