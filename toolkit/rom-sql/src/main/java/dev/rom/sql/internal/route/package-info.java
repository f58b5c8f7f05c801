/** Chooses the server, database or schema that a connection leads to. */
@NullMarked
package dev.rom.sql.internal.route;

import org.jspecify.annotations.NullMarked;
