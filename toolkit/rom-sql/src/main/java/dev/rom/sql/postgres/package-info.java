/** The operators and types that only PostgreSQL has. Any other dialect refuses them by name. */
@NullMarked
package dev.rom.sql.postgres;

import org.jspecify.annotations.NullMarked;
