/** The unit of work: named steps that commit together. */
@NullMarked
package dev.rom.core.work;

import org.jspecify.annotations.NullMarked;
