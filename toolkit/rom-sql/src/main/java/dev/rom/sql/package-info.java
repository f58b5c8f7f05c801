/** Relations and gateways for SQL databases. */
@NullMarked
package dev.rom.sql;

import org.jspecify.annotations.NullMarked;
