/** Checks a query's template against the schemas, and types it for an adapter. */
@NullMarked
package dev.rom.core.internal.resolve;

import org.jspecify.annotations.NullMarked;
