/** What connects the conformance suite to an adapter and its server. */
@NullMarked
package dev.rom.tck.harness;

import org.jspecify.annotations.NullMarked;
