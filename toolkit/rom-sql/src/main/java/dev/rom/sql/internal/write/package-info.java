/** Carries out changes, by one statement where the database can and by several where it cannot. */
@NullMarked
package dev.rom.sql.internal.write;

import org.jspecify.annotations.NullMarked;
