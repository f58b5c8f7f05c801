/** Spring Data's paging types, for applications that have {@code spring-data-commons}. */
@NullMarked
package dev.rom.core.data;

import org.jspecify.annotations.NullMarked;
