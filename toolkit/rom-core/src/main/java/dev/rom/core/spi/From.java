package dev.rom.core.spi;

/**
 * One use of a source in a statement.
 *
 * @param id what {@link Term.Read} refers to it by; unique in the whole statement, subqueries included
 * @param alias a readable name of letters, digits and underscores, also unique in the whole statement
 * @param source the source
 */
public record From(int id, String alias, Source source) {}
