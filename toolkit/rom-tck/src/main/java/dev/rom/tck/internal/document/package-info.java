/** Further conformance cases for stores that keep each row as a document, with Java's types and Java's order. */
@NullMarked
package dev.rom.tck.internal.document;

import org.jspecify.annotations.NullMarked;
