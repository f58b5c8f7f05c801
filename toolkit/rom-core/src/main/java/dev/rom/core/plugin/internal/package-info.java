/** What changesets and graphs must know of the plugins that come with ROM. */
@NullMarked
package dev.rom.core.plugin.internal;

import org.jspecify.annotations.NullMarked;
