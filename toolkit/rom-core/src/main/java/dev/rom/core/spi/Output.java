package dev.rom.core.spi;

import dev.rom.core.schema.StoredType;

/**
 * One column of a result.
 *
 * @param name its name, unique in the result
 * @param term its value
 * @param type the type to read it as: the term's, or a view of it from {@link StoredType#as(Class)}
 */
public record Output(String name, Term term, StoredType type) {}
