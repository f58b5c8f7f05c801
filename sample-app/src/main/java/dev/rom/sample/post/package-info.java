/** Writing, publishing and reading posts. */
@NullMarked
package dev.rom.sample.post;

import org.jspecify.annotations.NullMarked;
