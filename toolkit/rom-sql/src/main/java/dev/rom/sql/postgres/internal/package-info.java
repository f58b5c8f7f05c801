/** What the operators and the dialect of PostgreSQL share. */
@NullMarked
package dev.rom.sql.postgres.internal;

import org.jspecify.annotations.NullMarked;
