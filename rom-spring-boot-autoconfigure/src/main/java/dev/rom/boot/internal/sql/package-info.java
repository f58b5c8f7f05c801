/** The pools, gateways and migrations of SQL databases. */
@NullMarked
package dev.rom.boot.internal.sql;

import org.jspecify.annotations.NullMarked;
