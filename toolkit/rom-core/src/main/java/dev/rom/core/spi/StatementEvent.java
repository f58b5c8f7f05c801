package dev.rom.core.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement or request that a gateway sends.
 *
 * @param gateway the gateway's name
 * @param relation the relation's name
 * @param operation {@code select}, {@code insert}, {@code update}, {@code delete} or {@code upsert}
 * @param text the statement, without values
 * @param values the bound values; empty unless the container exposes them
 */
public record StatementEvent(
        String gateway, String relation, String operation, String text, List<@Nullable Object> values) {}
