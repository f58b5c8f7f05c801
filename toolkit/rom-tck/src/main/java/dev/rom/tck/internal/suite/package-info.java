/** The parts of the conformance suite. Adapters run them through {@code AdapterConformance}; they are no API. */
@NullMarked
package dev.rom.tck.internal.suite;

import org.jspecify.annotations.NullMarked;
