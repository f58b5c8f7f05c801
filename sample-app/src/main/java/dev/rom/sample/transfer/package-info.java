/** Importing and exporting users, as CSV and as JSON. */
@NullMarked
package dev.rom.sample.transfer;

import org.jspecify.annotations.NullMarked;
