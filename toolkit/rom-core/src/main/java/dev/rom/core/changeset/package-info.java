/** Changesets: they filter, cast, check and compare input before a command writes it. */
@NullMarked
package dev.rom.core.changeset;

import org.jspecify.annotations.NullMarked;
