/** The beginning and the end of a transaction. */
@NullMarked
package dev.rom.core.internal.transaction;

import org.jspecify.annotations.NullMarked;
