/** The dialects of MySQL and MariaDB. */
@NullMarked
package dev.rom.sql.internal.mysql;

import org.jspecify.annotations.NullMarked;
