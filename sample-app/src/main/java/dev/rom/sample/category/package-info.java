/** Categories of posts. */
@NullMarked
package dev.rom.sample.category;

import org.jspecify.annotations.NullMarked;
