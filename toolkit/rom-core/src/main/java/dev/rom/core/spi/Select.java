package dev.rom.core.spi;

import dev.rom.core.schema.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked query, with the meaning that SQL gives it. Plugins' scopes and the closing primary-key order are already
 * in it. Without a limit it means every matching row.
 *
 * @param schema the schema of the relation that was asked, for messages and statement events
 * @param outputs the columns of the result; at least one
 * @param distinct whether equal result rows count once
 * @param from the first source
 * @param joins the further sources
 * @param where the condition on rows
 * @param groupBy what groups share
 * @param having the condition on groups
 * @param order the order; empty if any will do
 * @param limit the most rows to return, a {@code Long} of at least 0
 * @param offset the number of rows to skip, a {@code Long}
 * @param limitPer if not empty, limit and offset count for each distinct value of these terms, which are outputs too
 * @param lock the lock to take
 * @param hints what the relation says to particular adapters, such as "read from a replica"
 */
public record Select(
        Schema schema,
        List<Output> outputs,
        boolean distinct,
        From from,
        List<Join> joins,
        @Nullable Term where,
        List<Term> groupBy,
        @Nullable Term having,
        List<Sort> order,
        Term.@Nullable Parameter limit,
        Term.@Nullable Parameter offset,
        List<Term> limitPer,
        @Nullable RowLock lock,
        List<Object> hints) {}
