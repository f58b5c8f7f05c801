/** The server-rendered site, on the same repositories as the API. */
@NullMarked
package dev.rom.sample.site;

import org.jspecify.annotations.NullMarked;
