/** A blog built on ROM's starter. The relations are in one package, and each feature has its own. */
@NullMarked
package dev.rom.sample;

import org.jspecify.annotations.NullMarked;
