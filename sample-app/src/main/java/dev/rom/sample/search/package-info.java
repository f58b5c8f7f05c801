/** Searching published posts: in SQL, and with their profiles in Redis and Elasticsearch. */
@NullMarked
package dev.rom.sample.search;

import org.jspecify.annotations.NullMarked;
