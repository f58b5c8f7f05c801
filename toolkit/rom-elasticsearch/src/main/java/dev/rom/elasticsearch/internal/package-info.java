/** The document format, the translation of queries, and the requests that carry them. */
@NullMarked
package dev.rom.elasticsearch.internal;

import org.jspecify.annotations.NullMarked;
