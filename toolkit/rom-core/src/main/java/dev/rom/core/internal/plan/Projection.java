package dev.rom.core.internal.plan;

import dev.rom.core.internal.mapping.Keyed;
import dev.rom.core.internal.resolve.Typed;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowMapping;
import java.util.List;

/**
 * What a statement gives back, and how that becomes results.
 *
 * @param keys the types of the query's keys; if there are any, results are {@link Keyed}
 * @param reader what the adapter applies. With children it gives an array with room for them, for {@code finisher}.
 * @param fallible whether mapping may fail on a row that was written without fault
 * @param ranked whether results have a {@link Keyed#rank}, so that the store need not order them
 */
public record Projection(
        List<Output> outputs,
        List<Child> children,
        List<Typed> keys,
        RowMapping<Object> reader,
        RowMapping<Object> finisher,
        boolean fallible,
        boolean ranked) {}
