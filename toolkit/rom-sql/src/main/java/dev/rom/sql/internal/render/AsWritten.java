package dev.rom.sql.internal.render;

import dev.rom.core.spi.Term;

/**
 * The hint of a select that is sent as its programmer wrote it, with nothing around it.
 *
 * @param operation what listeners are told that it does
 */
public record AsWritten(Term.Fragment text, String operation, boolean locks) {}
