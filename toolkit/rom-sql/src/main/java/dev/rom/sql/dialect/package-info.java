/** What sets one SQL database apart from another, and how to describe a further one. */
@NullMarked
package dev.rom.sql.dialect;

import org.jspecify.annotations.NullMarked;
