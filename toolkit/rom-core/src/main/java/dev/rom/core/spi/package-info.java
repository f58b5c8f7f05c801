/** What an adapter implements. ROM hands it checked, typed statements without values, once for each shape of query, and then runs what it prepared with the values of each call. */
@NullMarked
package dev.rom.core.spi;

import org.jspecify.annotations.NullMarked;
