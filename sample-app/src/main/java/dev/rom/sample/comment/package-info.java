/** Comments on posts. */
@NullMarked
package dev.rom.sample.comment;

import org.jspecify.annotations.NullMarked;
