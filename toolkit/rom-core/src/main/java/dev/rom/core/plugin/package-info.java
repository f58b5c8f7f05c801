/** The plugins that come with ROM: timestamps, optimistic locking and soft delete. */
@NullMarked
package dev.rom.core.plugin;

import org.jspecify.annotations.NullMarked;
