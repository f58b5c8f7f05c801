/** The conformance suite that every adapter runs. */
@NullMarked
package dev.rom.tck;

import org.jspecify.annotations.NullMarked;
