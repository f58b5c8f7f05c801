/** The prompt, on JShell, and the tables that it prints. */
@NullMarked
package dev.rom.console.internal.prompt;

import org.jspecify.annotations.NullMarked;
