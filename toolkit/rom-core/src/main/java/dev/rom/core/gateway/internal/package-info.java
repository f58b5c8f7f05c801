/** The beginning and the end of a transaction. */
@NullMarked
package dev.rom.core.gateway.internal;

import org.jspecify.annotations.NullMarked;
