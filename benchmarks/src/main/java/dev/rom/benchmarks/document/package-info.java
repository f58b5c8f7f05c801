/** The work on Redis and Elasticsearch, written for ROM and for their bare clients. */
@NullMarked
package dev.rom.benchmarks.document;

import org.jspecify.annotations.NullMarked;
