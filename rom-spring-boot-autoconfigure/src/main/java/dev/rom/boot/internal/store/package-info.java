/** Builds Redis and Elasticsearch gateways. Their adapters and Spring Boot's modules for them are all optional. */
@NullMarked
package dev.rom.boot.internal.store;

import org.jspecify.annotations.NullMarked;
