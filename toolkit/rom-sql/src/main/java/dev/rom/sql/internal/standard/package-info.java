/** The dialect of standard SQL and plain JDBC, from which the others derive. */
@NullMarked
package dev.rom.sql.internal.standard;

import org.jspecify.annotations.NullMarked;
