/** Factories: short descriptions of test data, which are stored or merely built. */
@NullMarked
package dev.rom.test.factory;

import org.jspecify.annotations.NullMarked;
