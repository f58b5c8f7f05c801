/** Plain SQL as its authors keep it: finding, decoding, splitting and parsing it. Nothing here needs a database. */
@NullMarked
package dev.rom.sql.internal.file;

import org.jspecify.annotations.NullMarked;
