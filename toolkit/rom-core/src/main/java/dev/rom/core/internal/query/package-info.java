/** The unchecked query that a relation holds, with its values still in it. */
@NullMarked
package dev.rom.core.internal.query;

import org.jspecify.annotations.NullMarked;
