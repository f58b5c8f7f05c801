package dev.rom.core.internal.plan;

import dev.rom.core.internal.query.Model;
import dev.rom.core.schema.Link;
import java.util.List;

/**
 * An association that is loaded after its parents.
 *
 * @param path the wrapped associations that lead from the query's rows to the parents
 * @param target what its rows are mapped to
 * @param cells where the parent's key stands in a row
 * @param anchored whether that key is the parent's primary key, and the store matches the association's own keys
 * @param recursive whether it maps to the record that it is in
 */
public record Child(
        Model owner,
        Link link,
        List<String> path,
        Class<?> target,
        Holder holder,
        List<Integer> cells,
        boolean anchored,
        boolean recursive) {}
