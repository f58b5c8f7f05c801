/** What a relation's data looks like: its attributes, their types, its keys and its associations. */
@NullMarked
package dev.rom.core.schema;

import org.jspecify.annotations.NullMarked;
