package dev.rom.sql.internal.catalog;

import java.util.Set;

/** The stored names of a table's columns that come first in an index, as far as its catalog tells. */
public record Indexes(Set<String> leading) {}
