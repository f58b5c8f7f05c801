/** Makes schemas and links from what relations declare and what stores describe. */
@NullMarked
package dev.rom.core.internal.setup;

import org.jspecify.annotations.NullMarked;
