package dev.rom.sql.internal.shard;

import dev.rom.core.schema.Schema;
import java.util.Optional;
import java.util.Set;

/**
 * The trait of a table whose rows lie on several shards.
 *
 * @param columns the stored names of the sharding columns
 * @param routedByColumns whether their values alone choose the shard
 * @param shardGenerated the parts of the primary key that each shard would count up by itself
 * @param codePointOrdered the text columns that every shard sorts as Java does
 */
record Spread(Set<String> columns, boolean routedByColumns, Set<String> shardGenerated, Set<String> codePointOrdered) {
    static Optional<Spread> of(Schema schema) {
        if (!schema.inferred()) {
            // Nothing is known of such a table, so nothing is assumed.
            return Optional.of(new Spread(Set.of(), false, Set.of(), Set.of()));
        }
        return schema.declarations(Spread.class).stream().findFirst();
    }
}
