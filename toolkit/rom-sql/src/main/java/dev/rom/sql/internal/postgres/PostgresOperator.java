package dev.rom.sql.internal.postgres;

import dev.rom.core.spi.Operator;
import dev.rom.sql.dialect.Operators;

/**
 * An operator that only PostgreSQL has.
 *
 * @param name what other dialects call it as they refuse it
 * @param template its SQL, for {@link Operators#template}
 */
public record PostgresOperator(String name, String template) implements Operator {}
