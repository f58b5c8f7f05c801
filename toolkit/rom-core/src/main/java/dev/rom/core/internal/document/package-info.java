/** What the adapters share that keep each row as one document under its key, and compute its changes in Java. */
@NullMarked
package dev.rom.core.internal.document;

import org.jspecify.annotations.NullMarked;
