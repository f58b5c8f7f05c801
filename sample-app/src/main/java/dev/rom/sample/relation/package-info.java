/** The blog's tables, with their associations and views. They refer to each other, so they stay together. */
@NullMarked
package dev.rom.sample.relation;

import org.jspecify.annotations.NullMarked;
