/**
 * What an adapter implements. ROM hands it checked, typed statements without values, once for each shape of query, and
 * then runs what it prepared with the values of each call.
 *
 * <p>Later versions may add operators, and kinds of term, source and change. An adapter refuses any that it does not
 * know with an {@link dev.rom.core.error.UnsupportedCapabilityException}.
 */
@NullMarked
package dev.rom.core.spi;

import org.jspecify.annotations.NullMarked;
