/** What all catalogs share: querying, assembling tables, and matching declared names to stored ones. */
@NullMarked
package dev.rom.sql.internal.catalog;

import org.jspecify.annotations.NullMarked;
