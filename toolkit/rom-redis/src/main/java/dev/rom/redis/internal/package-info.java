/** The stored layout, the planning of reads over its indexes, and the scripts that change it. */
@NullMarked
package dev.rom.redis.internal;

import org.jspecify.annotations.NullMarked;
