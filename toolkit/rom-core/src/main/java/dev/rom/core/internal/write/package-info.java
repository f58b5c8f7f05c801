/** What commands, changesets and graphs share. It builds on the public API, which does not know it. */
@NullMarked
package dev.rom.core.internal.write;

import org.jspecify.annotations.NullMarked;
