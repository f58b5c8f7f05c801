/** The Elasticsearch adapter: rows as documents, with a mapping that comes from the relation's schema. */
@NullMarked
package dev.rom.elasticsearch;

import org.jspecify.annotations.NullMarked;
