/** The in-memory adapter: a store for unit tests, and relations over plain maps. */
@NullMarked
package dev.rom.core.memory;

import org.jspecify.annotations.NullMarked;
