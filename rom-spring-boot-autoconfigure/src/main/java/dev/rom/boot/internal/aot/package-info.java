/** What Spring's ahead-of-time processing must know of ROM. */
@NullMarked
package dev.rom.boot.internal.aot;

import org.jspecify.annotations.NullMarked;
