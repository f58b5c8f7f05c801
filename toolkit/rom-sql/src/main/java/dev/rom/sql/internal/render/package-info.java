/** Turns queries and changes into SQL text and the way to bind it. */
@NullMarked
package dev.rom.sql.internal.render;

import org.jspecify.annotations.NullMarked;
