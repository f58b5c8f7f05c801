/** The Redis adapter: rows as hashes, found through the indexes that their relation declares. */
@NullMarked
package dev.rom.redis;

import org.jspecify.annotations.NullMarked;
