/** Command classes: named, injectable writes with an input type, hooks and plugins, which compose. */
@NullMarked
package dev.rom.core.command;

import org.jspecify.annotations.NullMarked;
